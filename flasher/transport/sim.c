/* The emulator as a transport. Opening it powers a module on from a state file, and closing it cuts
 * the power. Time is the module's virtual clock, so no wait is a real one. */
#include "flasher/transport/port.h"

#include "lib/support/file.h"
#include "lib/target/packet.h"
#include "runtime/emulator/module.h"

#include <stdlib.h>

enum {
    FIRST_STEP_US = 1000,
    /* In bytes. No burst is longer, so a longer message must be a single command. */
    LONGEST_BURST = 2048,
    /* How long the power stays on for a module that has not taken all that it was sent. */
    LINGER_US = 600 * 1000000,
};

struct sim {
    struct transport transport;
    char *path;
    struct line line;
    int first_baud; /* the port's when it was opened, which the module is taken to be set to */
    struct module *module;
    struct buffer loaded; /* the state file as it was; empty if there was none */
};

static int64_t sim_now(struct transport *self)
{
    return module_time(((struct sim *)self)->module);
}

static void sim_sleep(struct transport *self, int64_t duration)
{
    module_run(((struct sim *)self)->module, sim_now(self) + duration);
}

/* Advances the clock by one step of a wait that began at `start`. The steps grow, so that a long
 * wait needs few of them. */
static void step_toward(struct transport *self, int64_t start, int64_t deadline)
{
    const int64_t now = sim_now(self);
    sim_sleep(self, MIN(FIRST_STEP_US + (now - start) / 16, deadline - now));
}

/* What is sent at another rate than the module's is lost. */
static bool is_in_tune(const struct sim *sim)
{
    const int changed = module_serial_line(sim->module).baud;
    return sim->line.baud == (changed != 0 ? changed : sim->first_baud);
}

static bool sim_set_baud(struct transport *self, int baud, struct error *error)
{
    ((struct sim *)self)->line.baud = baud;
    return true;
}

/* Bytes are delivered one by one, at the speed of the line. The middle of a long command goes in
 * one piece, to save time: the module does nothing until the last byte. */
static bool sim_write(struct transport *self, struct bytes bytes, int64_t deadline,
                      struct error *error)
{
    const struct sim *sim = (struct sim *)self;
    const int64_t start = sim_now(self);
    for (size_t sent = 0; sent < bytes.size;) {
        const size_t size = sent < LONGEST_BURST ? 1 : MAX(bytes.size - sent - 1, 1);
        if (is_in_tune(sim))
            module_receive(sim->module, bytes_slice(bytes, sent, size));
        sent += size;
        module_run(sim->module, start + line_time(&sim->line, sent));
    }
    return true;
}

static bool sim_read(struct transport *self, struct buffer *input, int64_t deadline,
                     struct error *error)
{
    const struct sim *sim = (struct sim *)self;
    const int64_t start = sim_now(self);
    const size_t size_before = input->size;
    module_take_replies(sim->module, input);
    while (input->size == size_before && sim_now(self) < deadline) {
        step_toward(self, start, deadline);
        module_take_replies(sim->module, input);
    }
    return true;
}

static bool sim_read_busy(struct transport *self, bool *busy, struct error *error)
{
    *busy = module_is_busy(((struct sim *)self)->module);
    return true;
}

static bool sim_close(struct transport *self, struct error *error)
{
    struct sim *sim = (struct sim *)self;
    const int64_t start = sim_now(self);
    while (module_backlog(sim->module) > 0 && sim_now(self) < start + LINGER_US)
        step_toward(self, start, start + LINGER_US);

    struct buffer state = {0};
    module_save(sim->module, &state);
    const bool ok = bytes_equal(buffer_bytes(&state), buffer_bytes(&sim->loaded)) ||
                    file_write(sim->path, buffer_bytes(&state), error);
    buffer_free(&state);
    buffer_free(&sim->loaded);
    module_free(sim->module);
    free(sim->path);
    free(sim);
    return ok;
}

static bool power_on(struct sim *sim, const struct model *model, struct error *error)
{
    if (sim->path[0] == '\0')
        return fail(error, STATUS_USAGE, "sim: needs the name of a state file, as in sim:STATE");
    if (path_exists(sim->path)) {
        if (!file_read(sim->path, FILE_SIZE_LIMIT, &sim->loaded, error))
            return false;
        sim->module = module_load(buffer_bytes(&sim->loaded), error);
        if (!sim->module)
            error_prefix(error, sim->path);
        return sim->module != NULL;
    }
    if (!model) {
        error_set(error, STATUS_NO_ANSWER, "there is no state file '%s'", sim->path);
        return fail_note(error, "with an image or --model, it is created as a blank module");
    }
    sim->module = module_create(model);
    return true;
}

static struct transport *sim_open(const struct port *port, struct error *error)
{
    const struct line *line = &port->line;
    struct sim *sim = allocate(1, sizeof *sim);
    *sim = (struct sim){
        .transport = {sim_write, sim_read, line->flow == FLOW_NONE ? NULL : sim_read_busy, sim_now,
                      sim_sleep, sim_close, .write_limit = SIZE_MAX},
        .path = copy_string(port->path),
        .line = *line,
        .first_baud = line->baud,
    };
    if (!power_on(sim, port->model, error)) {
        buffer_free(&sim->loaded);
        free(sim->path);
        free(sim);
        return NULL;
    }
    /* A state file has no DIP switches, so the module takes whichever address we send to. */
    if (line->packets)
        module_set_address(sim->module, line->address == BROADCAST_ADDRESS ? 0 : line->address);
    if (model_has(module_model(sim->module), OP_SERIAL_SETTINGS))
        sim->transport.set_baud = sim_set_baud;
    sim->transport.emulated = sim->module;
    return &sim->transport;
}

const struct transport_type sim_transport = {.prefix = "sim:", .open = sim_open};
