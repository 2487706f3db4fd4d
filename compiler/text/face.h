/* Font files, through FreeType. */
#pragma once

#include "compiler/picture/picture.h"

/* The pixels of a letter that has colours of its own, such as an emoji. */
struct color_ink {
    int left, top;
    struct picture picture;
};

/* One character, as it is drawn. */
struct letter {
    int advance;
    int left, top;                 /* of its ink: to the right of the pen, and above the baseline */
    struct bitmap ink;             /* each dot a level from 0 to 255 */
    const struct color_ink *color; /* what to draw instead, where colours can be; or NULL */
};

/* True if a letter has no dots. */
bool is_blank(const struct letter *letter);

struct face;

/* Of what FreeType may allocate for a font, and of its letters. Past that it makes no more. */
enum { FACE_MEMORY_LIMIT = 128 << 20 };

/* Zeroed, it asks for a file's first font as it is. */
struct face_request {
    int index;           /* the font's place in the file */
    int size;            /* chooses among the faces of a .fon file */
    int weight;          /* from 1 to 1000; only a variable font can follow it */
    const char *charset; /* iconv's name for what its codes mean, whatever the font says */
};

/* Takes ownership of `file`, even if it fails. The caller calls face_free. */
struct face *face_open(struct buffer file, const struct face_request *request, struct error *error);
void face_free(struct face *face);

/* True for a font of outlines. */
bool face_is_scalable(const struct face *face);
bool face_has_color(const struct face *face);
/* True if the font has a weight that may vary. */
bool face_is_variable(const struct face *face);
/* Returns 400 for a regular face, 700 for a bold one, and so on. */
int face_weight(const struct face *face);
struct bytes face_file(const struct face *face);
/* Returns the bytes that the letters made so far take. */
size_t face_memory(const struct face *face);
/* Returns the name of the font's character set if iconv cannot convert it, or else NULL. Such a
 * font has only ASCII, and each other code at U+F000 plus that code. */
const char *face_unknown_charset(const struct face *face);

/* A size is that of the em, in dots. A bitmap font has only a few; size 0 asks for its first. */
struct line_metrics {
    int size, ascent, height;
};
bool face_measure(struct face *face, int size, struct line_metrics *metrics, struct error *error);

/* Returns NULL if the font lacks the character. A letter lasts as long as its face. */
const struct letter *face_letter(struct face *face, uint32_t character, int size, bool is_smooth);
/* Returns what to add to the advance of `first` when `second` follows it. */
int face_kerning(struct face *face, uint32_t first, uint32_t second, int size);
/* Says whether face_kerning gives anything but 0; it does until this is called. Fails if the font's
 * kerning takes a library that cannot be loaded. */
bool face_set_kerning(struct face *face, bool kerns, struct error *error);
