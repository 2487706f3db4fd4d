/* Finds an installed font, through fontconfig. */
#pragma once

#include "lib/support/error.h"

struct installed_font {
    char *path; /* NULL if there is no such font; the caller frees it */
    int index;  /* the font's place in that file */
    /* What the name asks for and the family lacks: "weight", "slant", "width" or "style". */
    const char *lacking;
};

/* `name` is a file name, a full name, a PostScript name or a fontconfig pattern. `weight` is from 1
 * to 1000, or 0 to leave it to the name. */
bool find_installed_font(const char *name, int weight, struct installed_font *font,
                         struct error *error);
