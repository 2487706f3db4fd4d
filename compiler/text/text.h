/* Text, from UTF-8 to the glass. Each group is named for the file that has it.
 *
 * statement.c takes the arguments, layout.c breaks a text into lines and places them, and pen.c
 * writes a line, part by part. A run of characters then goes one of three ways: as codes of the
 * built-in fonts (encoding.c), as characters that we define (cells.c), or as pictures (stamp.c). */
#pragma once

#include "compiler/lower/paint.h"
#include "compiler/text/face.h"

enum font_store { FONT_PICTURES, FONT_INLINE, FONT_DOWNLOAD, FONT_USER_PAGE, FONT_OUTLINE };

/* A declared font. NULL stands for the built-in one. */
struct font {
    struct item *item; /* its name; with FONT_OUTLINE, its file too */
    struct face *face;
    enum font_store store;
    struct line_metrics line;
    bool is_smooth;
    const struct cell *cell; /* the size of character that it is defined as, if it is */
    struct buffer user_page; /* the cells so far, with FONT_USER_PAGE */
};

/* A `glyph` that stands for no real character has one of these, by its place among the items. */
enum { FIRST_PRIVATE_CHARACTER = 0xF0000 };

/* font.c: the declarations, and the letters that they give. */

extern const struct choice built_in_font[];
extern const struct slot font_options[];

void declare_font(struct compiler *compiler, const struct node *node);
void declare_glyph(struct compiler *compiler, const struct node *node);
void font_free(struct font *font);
/* Takes the argument "font". */
struct font *take_font(struct call *call);

/* letters.c */

/* Returns the glyph that was declared for the character, or NULL. */
const struct item *glyph_for(const struct compiler *compiler, uint32_t character);
/* Sets a text in a font, as a line of levels from 0 to 255. `cuts` gets where each character ends.
 * With no `line` it only measures. Returns the width. */
struct cuts {
    int32_t *items;
    size_t count;
    size_t capacity;
};
int32_t set_line(struct call *call, const struct font *font, struct bytes text, struct bitmap *line,
                 struct cuts *cuts);
/* Draws a character in as few cells side by side as it needs: from `font`, or else from any glyph
 * or font that has it. False if none has. */
bool set_in_cells(const struct compiler *compiler, const struct font *font, uint32_t character,
                  const struct cell *cell, struct bitmap *cells);
/* Reports a character that cannot be written. `where` is as in "GU-D has no built-in". */
void refuse_letter(struct call *call, const char *where, uint32_t character);

/* encoding.c */

/* What takes a text as it is encoded. */
struct code_sink {
    /* Gets a run of codes that are right under the modes as they now are, `width` dots wide. */
    void (*codes)(struct call *call, struct bytes codes, int32_t width, void *context);
    /* Gets the dots of a character that the model lacks. It may be NULL. */
    void (*dots)(struct call *call, const struct bitmap *cells, const struct cell *cell,
                 void *context);
    void *context;
};

/* Sets the code page, international set or two-byte mode that each character needs, as seldom as
 * it can. A character that no font has is an error. */
void write_encoded(struct call *call, struct bytes text, const struct code_sink *sink);

/* What a text would take, unmagnified. What stands in for a character may be taller than `cell`. */
struct text_size {
    int32_t width, height;
    const struct cell *cell;
};

struct text_size measure_encoded(struct call *call, struct bytes text);
bool is_control(uint32_t character);

/* pen.c */

/* Where the next part of a line goes. */
struct pen {
    struct call *call;
    struct font *font;
    struct operand background; /* as it was given, or NO_COLOR */

    bool is_placed;      /* or else it writes at the cursor, wherever that is */
    struct operand x, y; /* x is a variable once the line has had a part that is not known yet */
    bool is_at_dot;      /* built-in characters go between the rows, with no cursor */
    struct operand from; /* the x of the next command that writes them so */
    bool owns_x;
};

/* Writes a text on one line at the pen's place, or at the cursor. */
void write_line(struct pen pen, struct value text);
/* `context` is the pen. */
/* `context` is the pen. */
void write_codes(struct call *call, struct bytes codes, int32_t width, void *context);
void advance(struct pen *pen, int32_t width);
struct operand measure_width(struct call *call, struct font *font, struct value text);
int32_t measure_height(struct call *call, const struct font *font, struct value text);
/* Returns by how much the module enlarges characters. */
struct position magnification(const struct call *call);
bool is_stamped(const struct font *font);

/* cells.c */

/* True if the model has this command, and it takes characters of this size. */
bool can_define(const struct model *model, enum operation operation, const struct cell *cell);
/* Writes dots that are a whole number of cells wide. `code` is the one to define, if it can. */
void write_cells(struct pen *pen, const struct bitmap *cells, const struct cell *cell,
                 uint8_t code);
/* Writes in a font with FONT_DOWNLOAD or FONT_USER_PAGE. */
void write_in_cells(struct pen *pen, struct bytes text);
int32_t measure_in_cells(struct call *call, const struct font *font, struct bytes text);
/* Puts characters in the font's page, for the host's firmware to use. */
void reserve_cells(struct call *call, struct font *font, struct bytes text);
/* Stores the pages of all the fonts that have one. */
void finish_fonts(struct compiler *compiler);

/* stamp.c */

/* Returns a picture of the levels, to be drawn in the colours of text. `owner` names it. */
struct item *stamp_of(struct call *call, const struct item *owner, const struct bitmap *levels,
                      bool is_inline);
/* Draws levels at the pen, and moves it on. They are cut at `cuts`, if any, so that each piece is
 * stored once however many texts have it. */
void write_stamps(struct pen *pen, const struct item *owner, const struct bitmap *levels,
                  const struct cuts *cuts);
/* Returns the dots enlarged, as levels. */
struct bitmap enlarged(const struct bitmap *dots, struct position factor);
/* Runs `fill` with these arguments. `color` may be false, to erase. */
void fill_behind(struct call *call, const struct operand area[4], struct value color);

/* layout.c */

enum alignment { ALIGN_START, ALIGN_MIDDLE, ALIGN_END };

struct box {
    struct operand x, y, width, height;
    bool has_width, has_height;
    enum alignment across, down;
};

void write_in_box(struct pen pen, struct value text, const struct box *box);
void write_at_cursor(struct pen pen, struct value text);

/* statement.c */

/* Takes the arguments "color" and "background", sets them until restore_modes, and returns a pen.
 */
struct pen take_pen(struct call *call, struct overrides *overrides);
extern const struct choice no_background[];
