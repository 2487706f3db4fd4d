/* The engine for Noritake's command sets, shared by the files of this folder. Each file carries
 * out one group of operations. Section numbers are those of DS-1900-0002, unless another
 * document is named. */
#pragma once

#include "lib/target/charset.h"
#include "lib/target/decode.h"
#include "runtime/emulator/core/engine.h"
#include "runtime/emulator/graphics/outline.h"

enum { BASE_WINDOW = 0, TOUCH_SWITCH_LIMIT = 32 };

enum cursor_mode { OVERWRITE, VERTICAL_SCROLL, HORIZONTAL_SCROLL };

/* Positions are in dots of the display memory. */
struct window {
    struct area frame; /* positions count from its top left; empty if undefined */
    struct area area;  /* text is clipped to this: the frame, or the screen or hidden area */
    int x, y;          /* the cursor; x is at the right edge when a line is just full */
    int overhang;      /* during "Scroll ON", the width of the character under the cursor */
    enum cursor_mode mode;
    bool shows_cursor;
};

struct text_settings {
    const struct cell *cell;
    enum font_width width;
    enum font_style style;
    int scale_x, scale_y;
    int international_set, code_page;
    bool two_byte;
    enum two_byte_set two_byte_set;
    uint8_t first_byte;  /* of an incomplete multi-byte character, or 0 */
    uint8_t sequence[4]; /* in UTF-8, all of its bytes so far */
    size_t sequence_size;
    int scroll_speed;
    int continuation; /* the x at which OP_CHARACTERS_AT ended, unless that is far outside */
    bool uses_downloads;
    bool uses_outline; /* the outline font is selected, so `cell` does not apply */
};

struct outline_settings {
    int line_height, width, height, baseline; /* as they were sent: 0 is automatic */
    int32_t file_address, file_size;
};

/* As the panel shows them. */
struct colors {
    uint32_t foreground, background, shadow;
    bool uses_background;
};

struct point {
    int x, y;
};

struct macro_end {
    bool by_code, keeps_screen;
    uint8_t code;
};

enum channel_mode { CHANNEL_COORDINATES, CHANNEL_MATRIX, CHANNEL_SWITCHES }; /* as on the wire */

struct channel {
    enum channel_mode mode;
    int columns, rows, x_gap, y_gap;
    struct area switches[CUSTOM_SWITCH_LIMIT]; /* empty where undefined */
};

struct panel {
    struct channel channels[TOUCH_CHANNEL_COUNT];
    int channel;
    int finger_count; /* 0 in single-touch mode */
    bool transmits, reports_after_change;
    int gain, threshold, package;
    bool uses_reference;
};

struct blink {
    enum blink_mode mode;
    int64_t start, on_us, off_us;
};

/* The state that OP_INITIALIZE resets. */
struct display {
    struct window windows[1 + USER_WINDOW_COUNT];
    int current;
    enum screen_mode screen_mode;
    struct text_settings text;
    struct downloads downloads;
    bool reverse;
    enum mix_mode mix;
    struct colors colors;
    struct outline_settings outline;
    struct macro_end macro_end;
    struct panel panel;

    double brightness; /* 0 to 1 */
    bool switched_off, wakes_on_touch;
    int auto_off_minutes;
    int64_t auto_off_due;  /* 0 unless it is to switch itself off */
    enum saver_mode saver; /* 0 for none */
    int64_t saver_start;
    struct blink blink;
    int32_t view;     /* the byte of display memory at the screen's top left */
    struct point pan; /* the same, where the memory is addressed by pixel */
};

enum action_kind {
    ACTION_NONE,
    ACTION_WAIT,
    ACTION_SCROLL,
    ACTION_PAN,
    ACTION_BLINK,
    ACTION_SLIDE,
    ACTION_WIPE, /* this and the rest are transitions */
    ACTION_SCATTER,
    ACTION_TILE,
    ACTION_FADE_IN,
    ACTION_FADE_OUT,
    ACTION_FEED,
};

/* Something that takes time, during which no command is carried out. */
struct action {
    enum action_kind kind;
    int64_t start;
    int64_t due;        /* when it ends, or a slide or a transition next moves */
    int64_t period;     /* of its steps */
    int32_t step;       /* in bytes for a scroll, and else a part of `distance` */
    struct point shift; /* of each step of a pan */

    /* A slide is a line moving left, in horizontal scroll mode, to make room for a glyph. */
    struct area line;
    int distance; /* still to go */
    struct glyph glyph;

    /* A transition brings a picture into the display area, or feeds it into `line`. */
    struct canvas picture;
    enum direction direction;
    int pattern; /* of ACTION_TILE */
    int done;    /* of the distance */
};

struct running_macro {
    struct buffer data; /* a copy; empty when none runs */
    int number;
    int64_t interval_us, idle_us;
    size_t position;
    int64_t pass_start;
    bool owes_interval; /* a character was written, and the wait after it is still due */
    bool between_passes;
    bool interruptible; /* a byte from the host has had time to arrive */
    int executed;       /* commands and characters, counted only up to the module's `macro_cut` */
};

struct touch {
    uint32_t changing;                  /* switches whose entry in `counts` is not 0 */
    uint8_t counts[TOUCH_SWITCH_LIMIT]; /* samples in a row that disagree with `sensed` */
    int64_t last_sample;
    int on_samples, off_samples;
    enum touch_report report;
};

struct port {
    uint8_t outputs; /* a bit for each pin that is one */
    uint8_t levels;
};

struct sleep {
    bool asleep;
    uint8_t wakers; /* the bits of OP_SLEEP that say what wakes it */
    bool pin_was_high;
    bool has_lost_input;
};

struct noritake;
struct checkpoint;

/* Executes one command. If it has a reply, the engine has already sent the header. */
typedef void handler_function(struct noritake *self, const struct arguments *arguments);

struct noritake {
    struct module *module;
    const struct model *model;
    struct model widened; /* what `model` points to under READING_MEMORY_IS_WIDER */
    handler_function *handlers[OP_COUNT];
    struct charsets charsets;

    enum place mode; /* normal, setup or re-write */
    bool starting;   /* the power-on macro is yet to be chosen */
    struct canvas memory;
    struct display display;
    const struct command *command; /* the one being carried out */
    struct duration duration;      /* its own, from its row */
    struct action action;
    struct buffer ram_macro;
    struct buffer ram_pictures; /* as far as they have been written */
    struct running_macro macro;
    struct checkpoint *checkpoint; /* or NULL */
    struct touch touch;
    struct port ports[PORT_LIMIT];

    struct storage *staged;            /* what is to reach flash when setup mode ends, or NULL */
    struct outline_face *outline_face; /* or NULL */
    uint8_t general_ram[GENERAL_RAM_SIZE];
    bool font_area_is_open;
    uint32_t rewritten_sum; /* of the banks written since re-write mode began */
    struct sleep sleep;
    struct finger fingers[FINGER_LIMIT]; /* as last sensed */
    int64_t next_touch_report;
    bool has_touch_reference;
};

/* True if the module takes the other reading of this point. */
static inline bool takes_reading(const struct noritake *self, enum reading reading)
{
    return self->module->readings[reading];
}

/* A list of handlers ends with an empty row. */
struct handler {
    enum operation operation;
    handler_function *function;
};

extern const struct handler action_handlers[], color_picture_handlers[], memory_handlers[],
    outline_handlers[], panel_handlers[], sleep_handlers[], rewrite_handlers[], cursor_handlers[],
    dma_handlers[], macro_handlers[], picture_handlers[], setup_handlers[], shape_handlers[],
    text_handlers[], touch_handlers[], transition_handlers[], user_glyph_handlers[],
    window_handlers[];

/* engine.c */

extern const struct engine noritake_engine;

/* Executes the command or character at the start of `bytes`. Returns its size, or 0 if it is
 * incomplete. */
size_t noritake_execute(struct noritake *self, struct bytes bytes);
/* Adds a remark, prefixed with the offset of the current command. */
void noritake_remark(struct noritake *self, enum remark_kind kind, const char *format, ...)
    PRINTF_LIKE(3);
/* Adds a remark on why the command at the start of `bytes` is unknown, cancelled or incomplete. */
void noritake_explain(struct noritake *self, enum remark_kind kind, struct bytes bytes);

/* setup.c */

/* The software reset, which is also what happens at power-on. */
void setup_restart(struct noritake *self);
/* Returns where macros, switches and fonts are written, and read back from. */
struct storage *setup_storage(const struct noritake *self);
/* Forgets what has not reached flash. */
void setup_abandon(struct noritake *self);
uint8_t port_read(const struct noritake *self, int number);

/* window.c */

void windows_reset(struct noritake *self);
struct window *window_current(struct noritake *self);
/* Returns the clipping area for a shape or dot-unit command that starts at this dot. */
struct area window_area_at(struct noritake *self, int x, int y);
/* Called after such a command, with the dot at which it left off. */
void window_drew_at(struct noritake *self, struct area area, int x, int y);
/* Returns a pen with the current settings, unmagnified. */
struct pen window_pen(const struct noritake *self, struct area clip);
/* Returns the colour that clearing and scrolling leave. */
uint32_t window_blank(const struct noritake *self);
void window_move_cursor(struct window *window, int x, int y);
/* Moves the current window's cursor, which in the base window may take it to another area. */
void window_place_cursor(struct noritake *self, int x, int y);
void window_clear(struct noritake *self);

/* cursor.c */

/* Writes at the cursor, and moves on as the cursor mode says. */
void cursor_write(struct noritake *self, const struct glyph *glyph);
/* Moves the line of an ACTION_SLIDE one step. */
void cursor_slide(struct noritake *self);

/* text.c */

void text_reset(struct noritake *self);
void text_write(struct noritake *self, uint8_t code);
/* Discards an incomplete multi-byte character. */
void text_interrupt(struct noritake *self);
/* Returns the glyph as it is drawn with its top at `y`. */
struct glyph text_on_line(const struct noritake *self, const struct glyph *glyph, int y);
/* Returns a blank as large as a character of fixed width. */
struct glyph text_blank(const struct noritake *self);
/* Returns a blank as large as the step of BS and HT. */
struct glyph text_step(const struct noritake *self);

/* style.c */

/* Returns a one-byte character with the width of DS-2007-0009 3.7.4.18. */
struct glyph style_space(const struct glyph *glyph, enum font_width width);
struct glyph style_embolden(struct glyph glyph);
/* Returns the dots of a glyph's shadow or border. */
struct glyph style_edge(const struct glyph *glyph, enum font_style style);

/* outline_text.c */

void outline_text_reset(struct noritake *self);
/* These two need a loaded font. */
struct glyph outline_text_glyph(const struct noritake *self, uint32_t character);
void outline_text_draw(struct noritake *self, const struct pen *pen, int x, int y,
                       const struct glyph *glyph);

/* memory.c */

/* Reads any memory but the display's, by the byte that selects it in a command. */
void memory_read(const struct noritake *self, int32_t code, size_t address, uint8_t *out,
                 size_t size);

/* touch_panel.c */

void panel_reset(struct noritake *self);
void panel_sense(struct noritake *self);
/* Returns when a lasting touch is next reported, or TIME_NEVER. */
int64_t panel_next_due(const struct noritake *self);
void panel_report(struct noritake *self);

/* sleep.c */

/* Wakes the module if a touch or the pin should. Call it before panel_sense. */
void sleep_sense(struct noritake *self);

/* user_glyphs.c */

/* Brings back the saved characters that the memory switches ask for. */
void user_glyphs_power_on(struct noritake *self);

/* picture.c */

/* Returns the stored picture that the arguments name. The caller calls canvas_free. */
struct canvas picture_load(const struct noritake *self, const struct arguments *arguments);

/* transition.c */

void transition_step(struct noritake *self);

/* action.c */

void actions_reset(struct noritake *self);
void action_wait(struct noritake *self, int64_t microseconds);
/* Does what the action is due to do now. */
void action_step(struct noritake *self);
/* Ends the action where it has got to. */
void action_stop(struct noritake *self);
/* Returns `view` as it stands now, which may be part of the way through a scroll. */
int32_t action_view(const struct noritake *self);
struct point action_pan(const struct noritake *self);

/* screen.c */

void screen_show(const struct noritake *self, struct screen *screen);
/* The same, with as much as has come of a picture on the line. Returns false if there is none. */
bool arrival_show(const struct noritake *self, struct screen *screen);
/* Returns what a screen of this size would show of the memory, with `view` at its top left. The
 * caller calls canvas_free. */
struct canvas screen_cut(const struct noritake *self, int32_t view, int width, int height);
/* Rotates the contents of the memory so that the screen shows the same from the top left. */
void screen_rebase(struct noritake *self);

/* macro.c */

bool macro_runs(const struct noritake *self);
void macro_autostart(struct noritake *self);
void macro_step(struct noritake *self);
/* Handles a host's byte that arrives while a macro runs: it ends the macro, or is dropped. */
void macro_interrupt(struct noritake *self);

/* macro_cycle.c */

/* Called at the start of each pass. If the macro has entered a cycle, it advances the clock by
 * whole cycles. */
void macro_skip_cycles(struct noritake *self);
void macro_drop_checkpoint(struct noritake *self);

/* touch_switch.c */

/* Returns the time of the next sample that could change a switch, or TIME_NEVER. */
int64_t touch_next_due(const struct noritake *self);
void touch_sample(struct noritake *self);
