/* Writes text with a model's commands. The declarations are grouped by the file that defines them.
 *
 * layout.c breaks a text into lines and places them, and pen.c writes a line, part by part. A run
 * of characters is then sent in one of three forms: as codes of the module's built-in fonts
 * (encoding.c), as characters that we define in the module (cells.c), or as pictures, called
 * stamps (stamp.c). A cell is the box of one of the module's characters, such as 8×16 dots. */
#pragma once

#include "compiler/lower/paint.h"
#include "compiler/text/face.h"
#include "lib/target/charset.h"

enum font_store { FONT_PICTURES, FONT_INLINE, FONT_DOWNLOAD, FONT_USER_PAGE, FONT_OUTLINE };

/* A declared font. NULL stands for the built-in one. */
struct font {
    struct item *item; /* its name; with FONT_OUTLINE, its file too */
    struct face *face;
    enum font_store store;
    struct line_metrics line;
    bool is_smooth;
    const struct cell *cell; /* the size of the characters that it defines, if it does */
    struct buffer user_page; /* the cells so far, with FONT_USER_PAGE */
};

/* A `glyph` that stands for no real character gets a private one, from here on. */
enum { FIRST_PRIVATE_CHARACTER = 0xF0000 };

/* The state of this layer. Starts zeroed, and its owner calls typesetter_free. */
struct typesetter {
    ARRAY(struct font *) fonts;
    struct map glyphs; /* items, by their character */
    struct map stamps; /* items, by their pixels */
    struct charsets charsets;
};

/* How a run-time number is written; these are the arguments of `format`. */
struct number_format {
    struct operand value, width, zeros, decimals;
    int32_t base;
};

/* A text to write. Outside a program it is always a TEXT_STRING. */
struct text {
    enum { TEXT_STRING, TEXT_NUMBER, TEXT_SEQUENCE, TEXT_CHOICE } kind;
    union {
        struct bytes string; /* UTF-8 */
        struct number_format number;
        struct {
            struct text *parts; /* all of them in turn, or the one at `index` */
            size_t count;
            struct operand index;
        };
    };
};

/* What text is written with, and where its next part goes. */
struct pen {
    struct emitter *out;
    struct typesetter *typesetter;
    struct font *font;
    struct operand background; /* as it was given, or NO_COLOR */

    bool is_tentative; /* the program may never use this layout, so it gets no warnings */
    bool is_placed;    /* `x` and `y` are known; if not, it writes at the module's cursor */
    struct operand x, y;
    bool is_at_dot;      /* built-in characters go between rows, by OP_CHARACTERS_AT */
    struct operand from; /* the x for the next such command */
    bool is_variable;    /* `x` and `from` are variables, which each branch updates */
};

/* sizes.c */

/* Writes or measures a text. It calls `action` once, or in a program once for each size that the
 * characters may have, and returns what that gives. */
typedef struct operand text_action(struct pen pen, const struct text *text, const void *context);
struct operand for_each_layout(struct pen pen, struct text *text, text_action *action,
                               const void *context);
/* Returns the height and cell of the largest part in the built-in font. `width` is not valid. */
struct text_size largest_part(const struct pen *pen, const struct text *text);

/* layout.c */

enum alignment { ALIGN_START, ALIGN_MIDDLE, ALIGN_END };

struct box {
    struct operand x, y, width, height;
    bool has_width, has_height;
    enum alignment across, down;
    struct location y_location; /* for messages */
};

void write_in_box(struct pen pen, const struct text *text, const struct box *box);
void write_at_cursor(struct pen pen, const struct text *text);

/* pen.c */

/* Writes a text on one line, at the pen's place or at the cursor. */
void write_line(struct pen pen, const struct text *text);
/* Writes codes of the module's own, which take `width` dots before they are magnified. */
void write_codes(struct pen *pen, struct bytes codes, int32_t width);
void write_string(struct pen *pen, struct bytes text);
/* Moves the pen to the right. */
void advance(struct pen *pen, int32_t width);
/* Has the next command that writes between rows go on from where the last one ended. */
void continue_from_last(struct pen *pen);
int32_t measure_string(const struct pen *pen, struct bytes text);
struct operand measure_width(const struct pen *pen, const struct text *text);
int32_t measure_height(const struct pen *pen, const struct text *text);
/* Returns by how much the module enlarges characters. */
struct position magnification(const struct code *code);
/* True if text in this font is drawn as pictures. */
bool is_stamped(const struct font *font);
/* Makes a stored font file the module's outline font. */
void load_outline_file(struct emitter *out, struct item *file);

/* number.c */

/* The pen's place must be in variables. */
void write_number(struct pen *pen, const struct number_format *number);
struct operand measure_number(const struct pen *pen, const struct number_format *number);

/* letters.c */

void typesetter_free(struct typesetter *typesetter);
void font_free(struct font *font);
/* Returns the glyph that was declared for the character, or NULL. */
const struct item *glyph_for(const struct typesetter *typesetter, uint32_t character);

/* The x at which each character of a line ends. */
struct cuts {
    int32_t *items;
    size_t count;
    size_t capacity;
};

/* Draws a text in the pen's font, as levels from 0 to 255, and returns its width. With no `line` it
 * only measures. `cuts` may be NULL. */
int32_t render_line(const struct pen *pen, struct bytes text, struct bitmap *line,
                    struct cuts *cuts);
/* Draws a character in as few cells side by side as it needs: from the pen's font, or else from any
 * glyph or font that has it. False if none has. */
bool render_in_cells(const struct pen *pen, uint32_t character, const struct cell *cell,
                     struct bitmap *cells);
/* Reports a character that cannot be written. `where` is as in "GU-D has no built-in". */
void refuse_letter(const struct pen *pen, const char *where, uint32_t character);

/* encoding.c */

/* Writes in the built-in font. It selects the code page, international set or two-byte mode that
 * each character needs, as seldom as it can. A character that no font has is an error. If
 * `codes` is not NULL the codes go there, for a command that has text as its data. */
void write_encoded(struct pen *pen, struct bytes text, struct buffer *codes);

/* A text's size, unmagnified. A substitute for a missing character may be taller than `cell`. */
struct text_size {
    int32_t width, height;
    const struct cell *cell;
    bool has_own_dots;  /* a glyph or a declared font stands in for some character */
    bool is_incomplete; /* nothing can stand in for one */
};

struct text_size measure_encoded(const struct pen *pen, struct bytes text);
/* Returns the size that text has unless one of its characters needs another. */
const struct cell *usual_cell(const struct model *model, const struct modes *modes);
bool is_control(uint32_t character);

/* cells.c */

/* True if the model has this command, and it takes characters of this size. */
bool can_define(const struct model *model, enum operation operation, const struct cell *cell);
/* Writes dots that are a whole number of cells wide. `code` is the one to define, or 0 for any. */
void write_cells(struct pen *pen, const struct bitmap *cells, const struct cell *cell,
                 uint8_t code);
/* These are for a font with FONT_DOWNLOAD or FONT_USER_PAGE. */
void write_in_cells(struct pen *pen, struct bytes text);
int32_t measure_in_cells(const struct pen *pen, struct bytes text);
/* Returns the font that holds the module's user font table of this font's size. */
struct font *page_owner(const struct typesetter *typesetter, struct font *font);
/* Puts characters in that table, for the host's firmware to use. */
void reserve_cells(const struct pen *pen, struct bytes text);
/* Stores the tables. */
void finish_fonts(struct typesetter *typesetter, struct lowering *lowering);

/* stamp.c */

/* Draws grey levels at the pen in the text's colours, and moves the pen on. The picture is cut at
 * `cuts`, if any, so that a letter is stored once however many texts have it. The pieces are named
 * after `owner`, which may be NULL. */
void write_stamps(struct pen *pen, const struct item *owner, const struct bitmap *levels,
                  const struct cuts *cuts);
/* Returns the dots enlarged, as levels. */
struct bitmap enlarged(const struct bitmap *dots, struct position factor);
/* Does what `fill` does. `area` is x, y, width and height. */
void fill_behind(struct emitter *out, const struct operand area[4], struct shape_color color);
