/* The engine for Futaba's command set, shared by the files of this folder. Section numbers are
 * those of AN-4025D. */
#pragma once

#include "lib/target/charset.h"
#include "lib/target/decode.h"
#include "lib/target/pixel.h"
#include "runtime/emulator/core/engine.h"

enum { SCROLL_TEXT_LIMIT = 256 };

/* What shows behind the strokes of a character. */
enum backdrop { ON_PICTURE, ON_COLOR, ON_TOP };

struct text_style {
    const struct cell *cell;
    int scale_x, scale_y;
    uint32_t color, backdrop_color;
    enum backdrop backdrop;
    int strikes;
    bool upwards;
};

struct letter {
    uint16_t code;
    uint32_t character;
    struct text_style style;
};

struct scroll_box {
    int x, y, width, speed;
    struct letter letters[SCROLL_TEXT_LIMIT];
    size_t count;
    const struct cell *cell; /* NULL while it is stopped */
    int64_t start;
};

struct graph {
    struct area area; /* empty until one is set up */
    int count, min, max;
};

/* The state that a reset restores, apart from the layers. */
struct futaba_settings {
    double brightness;
    int x, y; /* the cursor */
    struct text_style text;
    struct scroll_box scroll;
    struct graph graph;
    struct area touch_areas[TOUCH_AREA_LIMIT];
};

struct calibration {
    bool runs;
    int touches;
    bool missed;
};

struct futaba;

/* Executes one command. If it is acknowledged, the engine has already sent that. */
typedef void futaba_function(struct futaba *self, const struct arguments *arguments);

struct futaba {
    struct module *module;
    const struct model *model;
    struct charsets charsets;

    enum place mode; /* register mode is IN_SETUP_MODE */
    bool just_reset;
    struct futaba_settings settings;

    /* The layers of 3.4. `middle` is drawn on a copy of `lower`, which is exact because a new
     * background also clears the middle layer. `upper` has no pixels while it is closed. */
    struct canvas lower, middle, upper;

    bool is_touched;
    int touched_area;
    struct calibration calibration;
};

/* A list of handlers ends with an empty row. */
struct futaba_handler {
    enum operation operation;
    futaba_function *function;
};

extern const struct futaba_handler futaba_graph_handlers[], futaba_layer_handlers[],
    futaba_register_handlers[], futaba_text_handlers[], futaba_touch_handlers[];

/* engine.c */

extern const struct engine futaba_engine;

/* Adds a REMARK_REFUSED about the current command. */
void futaba_refuse(struct futaba *self, const char *format, ...) PRINTF_LIKE(2);

/* register.c */

void futaba_reset(struct futaba *self);

/* layer.c */

/* Returns the layer that drawing goes to. */
struct canvas *futaba_layer(struct futaba *self);
/* Returns a pen that draws dots of `thickness` in an RGB565 colour. */
struct pen futaba_pen(struct futaba *self, int32_t color, int thickness);

/* text.c */

struct text_style futaba_plain_style(const struct futaba *self);
/* Returns the size of the character that starts with this byte. */
size_t futaba_code_size(uint8_t first);
void futaba_write(struct futaba *self, uint16_t code);
void futaba_draw_letter(const struct futaba *self, struct canvas *canvas, struct area clip, int x,
                        int y, const struct letter *letter);
void futaba_show_scroll_box(const struct futaba *self, struct canvas *canvas);

/* touch.c */

void futaba_sense(struct futaba *self);
void futaba_show_calibration(const struct futaba *self, struct canvas *canvas);
