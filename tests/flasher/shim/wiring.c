/* Reads the words that describe a device of the shim. */
#include "tests/flasher/shim/cable.h"

#include "lib/support/options.h"

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>

/* No specification gives the buffers of GU-39xx and LC070; the room is GT-CP's. A USB adapter is
 * polled once in a frame of a millisecond. */
enum { DEFAULT_BUFFER = 256, DEFAULT_ROOM = 62, DEFAULT_WRITE_US = 30000, FRAME_US = 1000 };
enum { DEFAULT_FIFO = 128 };
enum { DEFAULT_OVERRUN = 16 }; /* a 16550 empties its FIFO, whatever CTS does */

static bool parse_word(const char *word, struct wiring *wiring, struct error *error)
{
    const struct {
        const char *word; /* one that ends in '=' takes a number */
        int *field;
        int value;
    } words[] = {
        {"busy=cts", &wiring->busy_input, TIOCM_CTS},
        {"busy=dsr", &wiring->busy_input, TIOCM_DSR},
        {"busy=none", &wiring->busy_input, 0},
        {"forbidden", &wiring->open_errno, EACCES},
        {"exclusive", &wiring->open_errno, EBUSY},
        {"deaf", &wiring->deaf, true},
        {"echo", &wiring->echo, true},
        {"baud=", &wiring->baud},
        {"buffer=", &wiring->buffer},
        {"room=", &wiring->room},
        {"byte_us=", &wiring->byte_us},
        {"write_us=", &wiring->write_us},
        {"latency_us=", &wiring->latency_us},
        {"lag=", &wiring->lag},
        {"address=", &wiring->address},
        {"unplug=", &wiring->unplug},
        {"unplug_ms=", &wiring->unplug_ms},
        {"fifo=", &wiring->fifo},
        {"stuck=", &wiring->stuck},
        {"stuck_ms=", &wiring->stuck_ms},
        {"overrun=", &wiring->overrun},
        {"top_baud=", &wiring->top_baud},
        {"boot_ms=", &wiring->boot_ms},
        {"sigint_ms=", &wiring->sigint_ms},
    };
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        const size_t size = strlen(words[i].word);
        int64_t value = words[i].value;
        if (strncmp(word, words[i].word, size) == 0 &&
            (words[i].word[size - 1] == '=' ? parse_number(word + size, 0, INT32_MAX, &value)
                                            : word[size] == '\0')) {
            *words[i].field = (int)value;
            return true;
        }
    }
    return fail(error, STATUS_BAD_INPUT, "unknown word '%s'", word);
}

static int room_when_busy(const struct model *model)
{
    const struct family *family = model->family;
    if (family->receive_buffer == 0)
        return DEFAULT_ROOM;
    return family->busy_room ? family->busy_room : (int)model_receive_buffer(model) - 1;
}

bool wiring_parse(char *text, struct wiring *wiring, struct error *error)
{
    char *rest;
    const char *name = strtok_r(text, " \n", &rest);
    struct model model;
    if (!model_parse(name ? name : "", &model, error))
        return false;
    *wiring = (struct wiring){
        .model = model,
        .baud = model.family->default_baud,
        .buffer = model.family->receive_buffer ? (int)model_receive_buffer(&model) : DEFAULT_BUFFER,
        .room = room_when_busy(&model),
        .write_us = DEFAULT_WRITE_US,
        .fifo = DEFAULT_FIFO,
        .overrun = DEFAULT_OVERRUN,
        .latency_us = FRAME_US,
        .address = NO_ADDRESS,
    };
    for (const char *word; (word = strtok_r(NULL, " \n", &rest));) {
        if (!parse_word(word, wiring, error))
            return false;
    }
    return true;
}
