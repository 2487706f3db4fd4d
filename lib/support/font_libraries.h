/* FreeType and fontconfig, loaded only when a source declares a font. */
#pragma once

#include "lib/support/loader.h"

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_ADVANCES_H
#include FT_BDF_H
#include FT_COLOR_H
#include FT_MODULE_H
#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H
#include FT_WINFONTS_H

#define FREETYPE_FUNCTIONS(X)          \
    X(FT_Add_Default_Modules)          \
    X(FT_Done_Face)                    \
    X(FT_Done_Library)                 \
    X(FT_Done_MM_Var)                  \
    X(FT_Face_GetCharVariantIndex)     \
    X(FT_Get_Advance)                  \
    X(FT_Get_BDF_Charset_ID)           \
    X(FT_Get_Char_Index)               \
    X(FT_Get_Kerning)                  \
    X(FT_Get_MM_Var)                   \
    X(FT_Get_Next_Char)                \
    X(FT_Get_Sfnt_Table)               \
    X(FT_Get_Var_Design_Coordinates)   \
    X(FT_Get_WinFNT_Header)            \
    X(FT_Load_Glyph)                   \
    X(FT_Load_Sfnt_Table)              \
    X(FT_New_Library)                  \
    X(FT_New_Memory_Face)              \
    X(FT_Palette_Set_Foreground_Color) \
    X(FT_Render_Glyph)                 \
    X(FT_Select_Size)                  \
    X(FT_Set_Charmap)                  \
    X(FT_Set_Pixel_Sizes)              \
    X(FT_Set_Var_Design_Coordinates)

#define FONTCONFIG_FUNCTIONS(X) \
    X(FcConfigDestroy)          \
    X(FcConfigGetFonts)         \
    X(FcConfigSubstitute)       \
    X(FcDefaultSubstitute)      \
    X(FcFontMatch)              \
    X(FcInitLoadConfigAndFonts) \
    X(FcNameGetConstant)        \
    X(FcNameGetObjectType)      \
    X(FcNameParse)              \
    X(FcPatternDestroy)         \
    X(FcPatternGetInteger)      \
    X(FcPatternGetString)       \
    X(FcStrCmpIgnoreCase)       \
    X(FcWeightFromOpenType)

struct freetype {
    FREETYPE_FUNCTIONS(POINTER_TO)
};

struct fontconfig {
    FONTCONFIG_FUNCTIONS(POINTER_TO)
};

bool freetype_load(struct freetype *functions, struct error *error);
bool fontconfig_load(struct fontconfig *functions, struct error *error);
