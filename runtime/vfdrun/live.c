#include "runtime/vfdrun/live.h"

#include "lib/os/clock.h"
#include "lib/os/descriptor.h"
#include "lib/os/signals.h"
#include "lib/support/file.h"
#include "runtime/vfdrun/render.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* xterm's alternate screen, no cursor, no wrapping, and SGR reports of buttons and drags. */
#define ENTER_SCREEN "\033[?1049h\033[?25l\033[?7l\033[?1002h\033[?1006h"
#define LEAVE_SCREEN "\033[0m\033[?1006l\033[?1002l\033[?7h\033[?25h\033[?1049l"

/* The key of each touch switch, in order. */
#define SWITCH_KEYS "1234567890abcdefghijklmnoprstuvw"

enum { CONTROL_C = 0x03, ESCAPE = 0x1B, MOUSE_LEFT = 0, MOUSE_DRAG = 32 };
enum { CONTACT_LIMIT = sizeof SWITCH_KEYS - 1 };

/* In microseconds. */
enum {
    FRAME_TIME = 33000,
    SHORTEST_TOUCH = 150000, /* terminals report no key release, and modules miss a brief touch */
    LONGEST_STEP = 100000,   /* of the module's clock in one frame, on a machine that lags */
};

/* A touch switch, or the finger on a touch panel. */
struct contact {
    bool is_down;
    int64_t earliest_release;
};

struct live {
    struct console *console;
    struct scheduler *scheduler; /* NULL while messages are shown */
    struct contact contacts[CONTACT_LIMIT];
    int under_mouse; /* the number of a contact, from 1, or 0 */
    struct cell_size cell;
    struct buffer sequence; /* the escape sequence that is being read */
    bool is_over;
};

bool live_check_terminal(struct error *error)
{
    if (os_is_terminal(stdin) && os_is_terminal(stdout))
        return true;
    error_set(error, STATUS_USAGE, "--live needs a terminal as standard input and output");
    return fail_note(error, "in a script, use --events and --at");
}

static bool terminal_failed(struct error *error)
{
    return fail(error, STATUS_BAD_INPUT, "the terminal failed: %s", strerror(errno));
}

static const struct model *model_of(const struct live *live)
{
    return module_model(live->scheduler->module);
}

static void press(struct live *live, struct event event)
{
    struct contact *contact = &live->contacts[event.number - 1];
    if (!contact->is_down || event.number != live->under_mouse)
        *contact = (struct contact){true, module_time(live->scheduler->module) + SHORTEST_TOUCH};
    scheduler_apply(live->scheduler, &event);
}

static void release_due_contacts(struct live *live)
{
    for (int number = 1; number <= CONTACT_LIMIT; number++) {
        struct contact *contact = &live->contacts[number - 1];
        if (contact->is_down && number != live->under_mouse &&
            module_time(live->scheduler->module) >= contact->earliest_release) {
            contact->is_down = false;
            scheduler_apply(live->scheduler,
                            &(struct event){.kind = EVENT_RELEASE, .number = number});
        }
    }
}

/* Columns and rows count from 1, and the first of each is the border round the screen.
 * Assumed: touch switches tile the screen evenly, numbered row by row from the top left. On a
 * GU128X32D they do, to within a dot (DS-1900-0000 12). */
static void touch_at_cell(struct live *live, long column, long row)
{
    const struct model *model = model_of(live);
    const int left = (int)(column - 2) * live->cell.width;
    const int top = (int)(row - 2) * live->cell.height;
    struct event event = {.kind = EVENT_TOUCH, .number = 1};
    event.x = MIN(left + live->cell.width / 2, model->width - 1);
    event.y = MIN(top + live->cell.height / 2, model->height - 1);
    if (!model->has_touch_panel) {
        event.kind = EVENT_PRESS;
        event.number =
            1 + event.x * model->touch_switches.columns / model->width +
            event.y * model->touch_switches.rows / model->height * model->touch_switches.columns;
    }
    const bool is_on_glass = left >= 0 && left < model->width && top >= 0 && top < model->height;
    const bool senses = model->has_touch_panel || model_touch_switch_count(model) > 0;
    live->under_mouse = is_on_glass && senses ? event.number : 0;
    if (live->under_mouse)
        press(live, event);
}

/* A mouse report is ESC [ < BUTTON ; COLUMN ; ROW, then M for down or m for up. */
static void handle_escape_sequence(struct live *live, const char *text)
{
    long numbers[3];
    if (!live->scheduler || strncmp(text, "\033[<", 3) != 0)
        return;
    text += 2;
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        char *end;
        numbers[i] = strtol(text + 1, &end, 10);
        if (numbers[i] < 0 || numbers[i] > UINT16_MAX || (*end == ';') != (i < 2))
            return;
        text = end;
    }
    if ((numbers[0] & ~MOUSE_DRAG) != MOUSE_LEFT)
        return;
    if (*text == 'M')
        touch_at_cell(live, numbers[1], numbers[2]);
    else
        live->under_mouse = 0;
}

static void handle_key(struct live *live, uint8_t key)
{
    const char *found = memchr(SWITCH_KEYS, key, CONTACT_LIMIT);
    const int number = found ? 1 + CONTACT_LIMIT - (int)strlen(found) : 0;
    if (key == 'q')
        live->is_over = true;
    else if (live->scheduler && number > 0 && number <= model_touch_switch_count(model_of(live)))
        press(live, (struct event){.kind = EVENT_PRESS, .number = number});
}

static void handle_byte(struct live *live, uint8_t byte)
{
    struct buffer *sequence = &live->sequence;
    if (byte == CONTROL_C) {
        live->is_over = true;
    } else if (byte == ESCAPE) {
        sequence->size = 0;
        buffer_put(sequence, byte);
    } else if (sequence->size == 0 || (sequence->size == 1 && byte != '[' && byte != 'O')) {
        sequence->size = 0;
        handle_key(live, byte);
    } else {
        buffer_put(sequence, byte);
        if (sequence->size > 2 && byte >= '@') {
            handle_escape_sequence(live, buffer_string(sequence));
            sequence->size = 0;
        }
    }
}

static void read_input(struct live *live)
{
    uint8_t bytes[256];
    const ptrdiff_t size = os_read(OS_STDIN, bytes, sizeof bytes);
    live->is_over |= size == 0 || (size < 0 && errno != EAGAIN); /* the terminal has gone */
    for (ptrdiff_t i = 0; i < size; i++)
        handle_byte(live, bytes[i]);
}

static void put_status(const struct live *live, struct buffer *out)
{
    const struct player *player = live->scheduler->player;
    const int switches = model_touch_switch_count(model_of(live));
    buffer_printf(out, "q: leave");
    if (switches > 0)
        buffer_printf(out, "  mouse or %.*s: touch", switches, SWITCH_KEYS);
    else if (model_of(live)->has_touch_panel)
        buffer_printf(out, "  mouse: touch");
    if (player)
        buffer_printf(out, "%s  %s", player_has_ended(player) ? "  finished" : "",
                      player->last_emit);
    if (live->console->messages.size > 0) {
        const char *warning = buffer_string(&live->console->messages);
        buffer_printf(out, "  %.*s", (int)strcspn(warning, "\n"), warning);
    }
}

static void put_screen(struct live *live, struct os_terminal_size size, struct buffer *out)
{
    struct screen screen = module_screen(live->scheduler->module);
    live->cell = terminal_render_within(&screen, size.columns, size.rows - 1,
                                        stream_takes_color(stdout), out);
    put_status(live, out);
    canvas_free(&screen.canvas);
}

/* Shows as many lines as fit, from the first. */
static void put_messages(struct console *console, struct os_terminal_size size, struct buffer *out)
{
    int row = 1;
    int column = 0;
    for (const char *text = buffer_string(&console->messages); *text && row < size.rows; text++) {
        const bool starts_character = (*text & 0xC0) != 0x80;
        if (*text == '\n' || (starts_character && column == size.columns)) {
            buffer_printf(out, "%s\n", column < size.columns ? "\033[K" : "");
            row++;
            column = 0;
        }
        if (*text != '\n' && row < size.rows) {
            buffer_put(out, (uint8_t)*text);
            column += starts_character;
        }
    }
    buffer_printf(out, "q: leave  save to try again");
}

/* Writes a frame to the terminal, unless it is the same as the last. */
static bool draw(struct live *live, struct error *error)
{
    struct console *console = live->console;
    struct os_terminal_size size = os_terminal_size(stdout);
    if (size.columns == 0 || size.rows == 0)
        size = (struct os_terminal_size){.columns = 80, .rows = 24};
    const bool resized = size.columns != console->size.columns || size.rows != console->size.rows;
    console->size = size;

    struct buffer frame = {0};
    buffer_printf(&frame, "%s\033[H", resized ? "\033[2J" : "");
    if (live->scheduler)
        put_screen(live, size, &frame);
    else
        put_messages(console, size, &frame);
    buffer_printf(&frame, "\033[J");

    const bool ok = bytes_equal(buffer_bytes(&frame), buffer_bytes(&console->shown)) ||
                    file_write("-", buffer_bytes(&frame), error);
    buffer_free(&console->shown);
    console->shown = frame;
    return ok;
}

static bool should_continue(struct live *live)
{
    struct console *console = live->console;
    if (live->is_over || os_stop_is_requested())
        return false;
    console->is_stale = console->files && watch_list_poll(console->files);
    return !console->is_stale;
}

static bool play(struct live *live, int64_t until, struct error *error)
{
    struct scheduler *scheduler = live->scheduler;
    int64_t last_frame = os_now();
    scheduler_run_until(scheduler, 0);
    while (!scheduler_has_failed(scheduler) && module_time(scheduler->module) < until &&
           should_continue(live)) {
        if (!draw(live, error))
            return false;
        const int has_input = os_await_input(OS_STDIN, last_frame + FRAME_TIME - os_now());
        if (has_input < 0)
            return terminal_failed(error);

        const int64_t elapsed = os_now() - last_frame;
        const int64_t time = module_time(scheduler->module) + MIN(elapsed, LONGEST_STEP);
        last_frame += elapsed;
        scheduler_run_until(scheduler, MIN(time, until));
        release_due_contacts(live);
        if (has_input)
            read_input(live);
    }
    return true;
}

bool live_play(struct console *console, struct scheduler *scheduler, int64_t until,
               struct error *error)
{
    struct live live = {console, scheduler};
    console->has_played = true;
    /* The first frame then clears what a wider screen or a message has left. */
    console->size = (struct os_terminal_size){0};
    const bool ok = play(&live, until, error);
    buffer_free(&live.sequence);
    return ok;
}

bool live_show_messages(struct console *console, int64_t timeout, struct error *error)
{
    struct live live = {console};
    const int64_t start = os_now();
    bool ok = true;
    while (ok && should_continue(&live)) {
        console->is_stale = os_now() - start >= timeout;
        if (console->is_stale)
            break;
        ok = draw(&live, error);
        const int has_input = ok ? os_await_input(OS_STDIN, FRAME_TIME) : 0;
        if (has_input < 0)
            ok = terminal_failed(error);
        else if (has_input)
            read_input(&live);
    }
    buffer_free(&live.sequence);
    return ok;
}

bool console_open(struct console *console, struct error *error)
{
    os_catch_stop_signals();
    console->keyboard = os_keyboard_make_raw();
    if (!console->keyboard)
        return terminal_failed(error);
    return file_write("-", bytes_of_string(ENTER_SCREEN), error);
}

void console_close(struct console *console)
{
    if (!console->keyboard)
        return;
    /* This fails only if the terminal has gone, and then there is nothing to restore. */
    struct error ignored;
    (void)file_write("-", bytes_of_string(LEAVE_SCREEN), &ignored);
    os_keyboard_restore(console->keyboard);
    buffer_free(&console->shown);
    console->keyboard = NULL;
}
