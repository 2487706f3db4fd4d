/* FreeType, set up alike on every machine. */
#pragma once

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_MODULE_H

/* Unlike FT_Init_FreeType this ignores FREETYPE_PROPERTIES, which would change the letters. The
 * caller calls FT_Done_Library. */
FT_Library new_freetype(void);
