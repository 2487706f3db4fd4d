/* Writes text with a model's commands. The declarations are grouped by the file that defines them.
 *
 * layout.c breaks a text into lines and places them, and pen.c writes a line, part by part. A run
 * of characters is then sent in one of three forms: as codes of the module's built-in fonts
 * (encoding.c), as characters that we define in the module (cells.c), or as pictures, called
 * stamps (stamp.c). A cell is the box of one of the module's characters, such as 8×16 dots.
 *
 * In a program, a part may be known only at run time: a number (number.c), a choice among strings
 * (choice.c) or a string variable (variable.c). Those become tables, for routines to write from. */
#pragma once

#include "compiler/lower/branch.h"
#include "compiler/lower/picture_table.h"
#include "compiler/program/table.h"
#include "compiler/text/cluster.h"
#include "compiler/text/shape.h"
#include "lib/target/charset.h"

enum font_store { FONT_PICTURES, FONT_INLINE, FONT_DOWNLOAD, FONT_USER_PAGE, FONT_OUTLINE };

/* A set of characters, in order. */
struct characters {
    uint32_t *items;
    size_t count;
    size_t capacity;
};

/* What the source asks a font to have for string variables, beyond ASCII. */
struct repertoire {
    unsigned scripts; /* a bit for each of `scripts` */
    struct characters named;
};

/* A font as the routines read it; see tables.c. It is made on first use. */
struct face_table {
    struct buffer bytes;
    struct characters characters; /* of a declared font's glyphs */
    bool has_two_byte;            /* of the built-in font */
    size_t held_count;            /* how many characters the source held when it was made */
};

/* A declared font. NULL stands for the built-in one. */
struct font {
    struct item *item; /* its name; with FONT_OUTLINE, its file too */
    struct face *face;
    enum font_store store;
    struct line_metrics line;
    bool is_smooth;
    enum ligatures ligatures;
    /* Whether a program stores a string as one picture, or as one for each letter. */
    enum { WHOLE_IF_ROOM, WHOLE_ALWAYS, WHOLE_NEVER } whole_strings;
    const char *language;    /* or NULL */
    const struct cell *cell; /* the size of the characters that it defines, if it does */
    struct buffer user_page; /* the cells so far, with FONT_USER_PAGE */
    struct repertoire repertoire;
    struct face_table table;
};

/* A `glyph` that stands for no real character gets a private one, from here on. */
enum { FIRST_PRIVATE_CHARACTER = 0xF0000 };

/* The state of this layer. Starts zeroed, and its owner calls typesetter_free. */
struct typesetter {
    ARRAY(struct font *) fonts;
    struct map glyphs; /* items, by their character */
    struct map stamps; /* items, by their pixels */
    struct charsets charsets;
    bool saves_flash;     /* there is no room, or may be none, for a font with WHOLE_IF_ROOM */
    bool has_spent_flash; /* such a font has a picture that it would then do without */

    struct repertoire built_in;
    struct face_table code_faces[ALL_TWO_BYTE_SETS + 1]; /* by the sets that a cell has */
    struct characters held; /* by string variables, from constants; the owner frees it */
    bool has_tables;
    bool has_late_characters; /* a table was made before the source came to hold one of them */
};

/* How a run-time number is written; these are the arguments of `format`. */
struct number_format {
    struct operand value, width, zeros, decimals;
    int32_t base;
};

/* The bytes from `start` up to `end` of a string, as stdlib/builtin/strings.vfd takes one. */
struct text_variable {
    struct operand address, start, end;
    int32_t capacity;
    const struct cell *cell; /* the size that its two-byte characters need; or NULL */
};

/* A text to write. Outside a program it is always a TEXT_STRING. */
struct text {
    enum { TEXT_STRING, TEXT_NUMBER, TEXT_VARIABLE, TEXT_SEQUENCE, TEXT_CHOICE } kind;
    union {
        struct {
            struct bytes string;  /* UTF-8 */
            const char *language; /* if it is translated, as in struct subject; or else NULL */
        };
        struct number_format number;
        struct text_variable variable;
        struct {
            struct text *parts; /* all of them in turn, or the one at `index` */
            size_t count;
            struct operand index;
        };
    };
};

/* Returns 0 for a text that is neither a sequence nor a choice. */
static inline size_t part_count(const struct text *text)
{
    return text->kind >= TEXT_SEQUENCE ? text->count : 0;
}

/* The ink beyond their boxes of the lines written so far, which a later line would cover. */
struct overhangs {
    struct overhang *items;
    size_t count;
    size_t capacity;
};

/* What text is written with, and where its next part goes. */
struct pen {
    struct emitter *out;
    struct typesetter *typesetter;
    struct font *font;
    struct operand background; /* as it was given, or NO_COLOR */

    bool is_tentative; /* it gets no warnings: this layout may never be used, or has had them */
    bool is_placed;    /* `x` and `y` are known; if not, it writes at the module's cursor */
    struct operand x, y;
    bool is_at_dot;      /* built-in characters go between rows, by OP_CHARACTERS_AT */
    struct operand from; /* the x for the next such command */
    bool is_variable;    /* `x` and `from` are variables, which each branch updates */

    bool is_limited; /* what would end beyond the x of `limit` is left out */
    struct operand limit;
    struct label *cut;  /* the end of the line, for what is left out to jump to */
    struct operand end; /* if it is a variable, it is set to the x where the line ends */
    int32_t box_width;  /* that strings are wrapped or cut to, if that is a constant; or else 0 */

    struct overhangs *overhangs; /* if not NULL, they are kept there and not drawn yet */
};

/* sizes.c */

/* Writes or measures a text. It calls `action` once, or in a program once for each size that the
 * characters may have, and returns what that gives. */
typedef struct operand text_action(struct pen pen, const struct text *text, const void *context);
struct operand for_each_layout(struct pen pen, struct text *text, text_action *action,
                               const void *context);
/* Returns the height and cell of the largest part in the built-in font. `width` is not valid. */
struct text_size largest_part(const struct pen *pen, const struct text *text);
bool has_line_break(const struct text *text);
/* True if the spacing of the small built-in characters depends on the path taken. */
bool spacing_varies(const struct pen *pen);
/* Returns the width of a built-in character of this size, unmagnified. */
struct operand character_pitch(const struct pen *pen, const struct cell *cell);
/* Returns the width of a text that would be `measure` wide under the spacing in force. */
typedef struct operand text_measure(const struct pen *pen, const struct text *text);
struct operand measure_under_spacing(const struct pen *pen, const struct text *text,
                                     text_measure *measure);

/* layout.c */

enum alignment { ALIGN_START, ALIGN_MIDDLE, ALIGN_END };
/* What becomes of text that is wider than its box. */
enum overflow { OVERFLOW_WRAP, OVERFLOW_CLIP, OVERFLOW_ELLIPSIS };

struct box {
    struct operand x, y, width, height;
    bool has_width, has_height;
    enum alignment across, down;
    enum overflow overflow;
    struct location y_location; /* for messages */
};

void write_in_box(struct pen pen, const struct text *text, const struct box *box);
void write_at_cursor(struct pen pen, const struct text *text);
/* Gives the warnings that writing a TEXT_STRING would, and writes nothing. `box` is NULL for the
 * cursor. Unless `is_wrapped`, the string stands for a text that is always one line. Returns false
 * if its size is not known. */
bool warn_if_misfit(struct pen pen, const struct text *text, const struct box *box,
                    bool is_wrapped);

/* translated.c */

/* Calls warn_if_misfit for each string that a translated text may be, and has the warnings name it
 * and its language. Returns false if the text is not translated, or cannot be judged. */
bool check_translations(const struct pen *pen, const struct text *text, const struct box *box,
                        bool is_wrapped);
/* Warns likewise of each string that any text may be, if it is higher than `room`. */
void warn_if_too_high(const struct pen *pen, const struct text *text, int32_t room);

/* cut.c */

enum { ELLIPSIS = 0x2026, ELLIPSIS_SIZE = 3 };

bool has_variable(const struct text *text);
/* Returns how many bytes the first character takes, with any marks that belong to it. */
size_t cluster_size(struct bytes string);
/* Returns the text with its strings cut to the box. For an ellipsis, a text with a number or a
 * variable must be one variable, with room for ELLIPSIS_SIZE more bytes. Sets `may_overflow` unless
 * the result is sure to fit. */
struct text cut_to_box(const struct pen *pen, const struct text *text, const struct box *box,
                       bool *may_overflow);

/* pen.c */

/* Writes a text on one line, at the pen's place or at the cursor. */
void write_line(struct pen pen, const struct text *text);
/* Writes codes of the module's own, which take `width` dots before they are magnified. */
void write_codes(struct pen *pen, struct bytes codes, int32_t width);
void write_string(struct pen *pen, struct bytes text);
/* Warns if the text needs shaping, which neither the module nor a program can do. */
void warn_if_unshaped(const struct pen *pen, struct bytes text);
/* Moves the pen to the right. */
void advance(struct pen *pen, int32_t width);
void move_pen(struct pen *pen, struct operand x);

/* Call these round a routine that writes codes, and pass it the place. */
struct code_place {
    struct routine_argument x, y;
};
struct code_place begin_codes(struct pen *pen);
void end_codes(struct pen *pen, struct operand width);

int32_t measure_string(const struct pen *pen, struct bytes text);
/* The first takes the characters to be of the size in force, and the second finds their size. */
struct operand measure_part(const struct pen *pen, const struct text *text);
struct operand measure_width(const struct pen *pen, const struct text *text);
/* Reports an error if the size of the characters is not known, as when it depends on the path. */
void require_known_size(const struct pen *pen);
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

/* choice.c */

bool is_string_choice(const struct text *text);
/* These take only such a choice. write_choice returns false if it needs a branch for each. */
struct operand measure_choice(const struct pen *pen, const struct text *choice);
bool can_draw_choice(const struct pen *pen, const struct text *choice);
bool write_choice(struct pen *pen, const struct text *choice);

/* variable.c */

/* Returns a constant as the routines take a string. */
struct operand pooled_string(struct builder *builder, struct bytes string);
/* Where a variable may hold characters that need a larger built-in size, makes `text` a choice
 * between the two sizes. */
void choose_variable_size(const struct pen *pen, struct text *text);
/* Reports what the constants of a text have that could not be written from a variable. */
void check_for_variable(const struct pen *pen, const struct text *text);
const struct cell *variable_cell(const struct pen *pen, const struct text_variable *variable);
struct operand measure_variable(const struct pen *pen, const struct text_variable *variable);
/* Ends a whole variable where it fits `room`. With a `mark` to end in, it changes the string. */
void cut_variable(const struct pen *pen, struct text_variable *variable, struct operand room,
                  struct bytes mark);
struct operand count_variable_lines(const struct pen *pen, const struct text_variable *variable,
                                    struct operand room);
/* Sets the end of the line that begins at its `start`, and returns the start of the next. */
struct operand break_variable_line(const struct pen *pen, struct text_variable *line,
                                   struct operand room);
/* The pen's place must be in variables. */
void write_variable(struct pen *pen, const struct text_variable *variable);

/* repertoire.c */

extern const struct choice scripts[];

bool characters_have(const struct characters *set, uint32_t character);
/* Both leave out control characters, and the second also ASCII. */
void characters_add(struct characters *set, uint32_t character);
void characters_add_text(struct characters *set, struct bytes text);
/* Notes a constant that the source puts in a string variable, so that any font can write it. */
void hold_characters(struct typesetter *typesetter, struct bytes text);
/* Returns a bit for each enum two_byte_set. */
unsigned two_byte_sets_of(const struct repertoire *repertoire);
/* Returns all that a table should have. The caller frees the items. */
struct characters list_repertoire(struct typesetter *typesetter,
                                  const struct repertoire *repertoire);

/* tables.c */

const struct face_table *code_face(const struct pen *pen, const struct cell *cell);
const struct face_table *glyph_face(const struct pen *pen);
void face_table_free(struct face_table *face);

/* letters.c */

void typesetter_free(struct typesetter *typesetter);
void font_free(struct font *font);
/* Returns the glyph that was declared for the character, or NULL. */
const struct item *glyph_for(const struct typesetter *typesetter, uint32_t character);

/* Draws `ink` into a bitmap, clipped. `factor` scales its levels: a glyph's are only 0 and 1. */
void add_ink(struct bitmap *into, const struct bitmap *ink, int left, int top, int factor);
/* Returns the width of a text that the module sets itself, letter by letter. */
int32_t measure_outline(const struct pen *pen, struct bytes text);
/* Finds the glyph that was declared for a character, as a letter of the pen's font. */
bool find_own_letter(const struct pen *pen, uint32_t character, struct letter *letter);
void warn_if_too_tall(const struct pen *pen, uint32_t character);
/* Finds what render_line would draw a character with. False if no font has it. */
bool find_letter(const struct pen *pen, uint32_t character, struct letter *letter);
/* Draws a character in as few cells side by side as it needs: from the pen's font, or else from any
 * glyph or font that has it. False if none has. */
bool render_in_cells(const struct pen *pen, uint32_t character, const struct cell *cell,
                     struct bitmap *cells);
/* Reports a character that cannot be written. `where` is as in "GU-D has no built-in". */
void refuse_letter(const struct pen *pen, const char *where, uint32_t character);
void refuse_in_font(const struct pen *pen, uint32_t character);
/* Reports an error of compiler/text. */
void refuse_text(struct emitter *out, const struct error *error);

/* line.c */

/* Writes a text in a font that is stamped. With a limit, it must be is_one_picture. */
void write_shaped(struct pen *pen, struct bytes text);
/* Draws what a pen has kept, and frees it. */
void write_overhangs(struct overhangs *overhangs);
/* Draws a text in the pen's font, as levels from 0 to 255, and returns its width. With no `levels`
 * it only measures. Letters that reach beyond the line are moved into it, as far as they can be. */
int32_t render_line(const struct pen *pen, struct bytes text, struct bitmap *levels);
/* True if write_shaped would draw just what render_line gives. */
bool is_one_picture(const struct pen *pen, struct bytes text);

/* direction.c */

/* Returns the text with its parts in the order in which they are seen, from left to right. */
struct text in_visual_order(const struct pen *pen, const struct text *text);
/* Gives the lines that a paragraph was broken into the direction of that paragraph. */
void keep_direction(const struct pen *pen, struct bytes paragraph, struct text *lines,
                    size_t count);

/* compose.c */

struct bytes composed_string(const struct pen *pen, struct bytes string);
void compose_strings(const struct pen *pen, struct text *text);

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
/* Reports that iconv lacks an encoding, unless `missing` is NULL. */
void require_encoding(struct emitter *out, const char *missing);
/* Returns the size that text has unless one of its characters needs another. */
const struct cell *usual_cell(const struct model *model, const struct modes *modes);
/* True if the text's bytes are its codes in the built-in font, whichever tables are selected. */
bool is_plain_text(const struct pen *pen, struct bytes text);

/* cells.c */

/* True if the model has this command, and it takes characters of this size. */
bool can_define(const struct model *model, enum operation operation, const struct cell *cell);
/* Writes dots that are a whole number of cells wide. `code` is the one to define, or 0 for any. */
void write_cells(struct pen *pen, const struct bitmap *cells, const struct cell *cell,
                 uint8_t code);
/* These are for a font with FONT_DOWNLOAD or FONT_USER_PAGE. */
void write_in_cells(struct pen *pen, struct bytes text);
int32_t measure_in_cells(const struct pen *pen, struct bytes text);
/* Appends a character's row, as write_cells in stdlib/builtin/text.vfd reads it. This one also
 * serves FONT_OUTLINE. */
void put_cell_row(const struct pen *pen, uint32_t character, struct buffer *row);
/* Returns the font that holds the module's user font table of this font's size. */
struct font *page_owner(const struct typesetter *typesetter, struct font *font);
/* Puts characters in that table, for the host's firmware to use. */
void reserve_cells(const struct pen *pen, struct bytes text);
/* Stores the tables. */
void finish_fonts(struct typesetter *typesetter, struct lowering *lowering);

/* stamp.c */

/* The x at which each character of a line ends. */
struct cuts {
    int32_t *items;
    size_t count;
    size_t capacity;
};

/* Draws grey levels at the pen in the text's colours, and moves the pen on. The picture is cut at
 * `cuts`, if any, so that a letter is stored once however many texts have it. The pieces are named
 * after `owner`, which may be NULL. */
void write_stamps(struct pen *pen, const struct item *owner, const struct bitmap *levels,
                  const struct cuts *cuts);
/* The same for a pen with a limit: it draws the pieces that end within that. */
void write_stamps_to_limit(struct pen *pen, const struct bitmap *levels, const struct cuts *cuts);
/* Draws a letter that has colours of its own at the pen, which stays where it is. */
void write_color_stamp(const struct pen *pen, const struct item *owner,
                       const struct picture *picture);
/* True if a text of this width at the pen is one picture. A program's is, where that gives the same
 * dots: it takes more of the module's flash, but less of the host's, and one command. */
bool is_stamped_whole(const struct pen *pen, int32_t width);
/* True if a program may use the module's flash to save the host's. The caller then does so. */
bool spend_flash(const struct pen *pen);
/* Returns a picture of the levels in the pen's font and colours, or NULL if they have no width. */
struct item *whole_stamp(const struct pen *pen, const struct bitmap *levels);
/* Returns a picture that adds only the strokes of that stamp, in a mix that lets the rest through.
 */
struct item *strokes_of(const struct pen *pen, struct item *stamp, const struct bitmap *levels);

/* Call these round a routine that draws a line of the pen's font from a picture table. The routine
 * is skipped if the pen is outside the window. `width` matters only if needs_backdrop. */
struct stamping {
    struct overrides overrides;
    struct label outside;
    struct operand edge; /* no picture may start at this x, or beyond it */
};
bool needs_backdrop(const struct pen *pen, int32_t height);
void begin_stamping(struct pen *pen, struct stamping *stamping, struct operand width);
void end_stamping(struct pen *pen, struct stamping *stamping);

/* Returns the dots enlarged, as levels. */
struct bitmap enlarged(const struct bitmap *dots, struct position factor);
/* Does what `fill` does. `area` is x, y, width and height, which text keeps within bounds. */
void fill_behind(struct emitter *out, const struct operand area[4], struct shape_color color);
