/* Font files, through FreeType and fontconfig. */
#pragma once

#include "compiler/picture/picture.h"

/* One character, as it is drawn. */
struct letter {
    int advance;
    int left, top;     /* of its ink: to the right of the pen, and above the baseline */
    struct bitmap ink; /* each dot a level from 0 to 255 */
};

struct face;

/* Sets `path` to that of the installed font with this name or file name, or to NULL. The caller
 * frees it. `index` is the font's place in that file. */
bool find_installed_font(const char *name, char **path, int *index, struct error *error);

/* Takes ownership of `file`, even if it fails. The caller calls face_free. */
struct face *face_open(struct buffer file, int index, struct error *error);
void face_free(struct face *face);

bool face_is_scalable(const struct face *face);
struct bytes face_file(const struct face *face);
/* Returns the bytes that the letters made so far take. */
size_t face_memory(const struct face *face);

/* A size is that of the em, in dots. A bitmap font has only a few; size 0 asks for its first. */
struct line_metrics {
    int size, ascent, height;
};
bool face_measure(struct face *face, int size, struct line_metrics *metrics, struct error *error);

/* Returns NULL if the font lacks the character. A letter lasts as long as its face. */
const struct letter *face_letter(struct face *face, uint32_t character, int size, bool is_smooth);
/* Returns what to add to the advance of `first` when `second` follows it. */
int face_kerning(struct face *face, uint32_t first, uint32_t second, int size);
