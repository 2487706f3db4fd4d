/* FreeType and fontconfig, loaded only when a source declares a font. */
#pragma once

#include "lib/support/loader.h"

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H

#define FREETYPE_FUNCTIONS(X) \
    X(FT_Done_FreeType)       \
    X(FT_Get_Char_Index)      \
    X(FT_Get_Kerning)         \
    X(FT_Init_FreeType)       \
    X(FT_Load_Glyph)          \
    X(FT_New_Memory_Face)     \
    X(FT_Select_Size)         \
    X(FT_Set_Charmap)         \
    X(FT_Set_Pixel_Sizes)

#define FONTCONFIG_FUNCTIONS(X) \
    X(FcConfigDestroy)          \
    X(FcConfigGetFonts)         \
    X(FcConfigSubstitute)       \
    X(FcDefaultSubstitute)      \
    X(FcFontMatch)              \
    X(FcInitLoadConfigAndFonts) \
    X(FcNameParse)              \
    X(FcPatternDestroy)         \
    X(FcPatternGetInteger)      \
    X(FcPatternGetString)       \
    X(FcStrCmpIgnoreCase)

struct freetype {
    FREETYPE_FUNCTIONS(POINTER_TO)
};

struct fontconfig {
    FONTCONFIG_FUNCTIONS(POINTER_TO)
};

bool freetype_load(struct freetype *functions, struct error *error);
bool fontconfig_load(struct fontconfig *functions, struct error *error);
