#include "lib/support/font_libraries.h"

DEFINE_LOADER(freetype, FREETYPE, "fonts");
DEFINE_LOADER(fontconfig, FONTCONFIG, "fonts");
