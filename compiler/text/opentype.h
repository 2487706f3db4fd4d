/* A font's own rules for choosing and placing its glyphs, which HarfBuzz applies. */
#pragma once

#include "compiler/text/face.h"

/* Characters of one face, one script and one direction. */
struct opentype_run {
    const uint32_t *line; /* the characters round the run decide how its ends join */
    size_t line_size, start, end;
    uint32_t script; /* its ISO 15924 tag; or 0 for that of the first letter */
    bool is_right_to_left;
    bool has_ligatures;   /* the ones that a script can do without, such as "fi" */
    const char *language; /* such as "sr"; or NULL */
    int size;
    bool is_smooth;
};

struct opentype_glyph {
    const struct letter *letter; /* NULL if the font lacks it */
    size_t index;                /* in the line, of the first character that it is made from */
    int advance, right, up;      /* the last two lead from the pen to the letter's origin */
};

struct opentype_glyphs {
    struct opentype_glyph *items;
    size_t count;
    size_t capacity;
};

struct opentype;

/* Loads HarfBuzz for the face, unless that has been done. The next two need it. */
bool opentype_open(struct face *face, struct error *error);
/* Appends the run's glyphs, from left to right. */
void opentype_shape(struct face *face, const struct opentype_run *run,
                    struct opentype_glyphs *glyphs);
int opentype_kerning(struct face *face, uint32_t first, uint32_t second, int size);
void opentype_free(struct opentype *opentype);
