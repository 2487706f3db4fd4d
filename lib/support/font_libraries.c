#include "lib/support/font_libraries.h"

#include "config.h"
#include "lib/os/library.h"

/* AND_FIND(f) expands to `&& (functions->f = ADDRESS)`. A list of them makes one condition, which
 * sets every pointer and is false at the first function that is missing. */
#if defined FREETYPE_SONAME && defined FONTCONFIG_SONAME
#define AND_FIND(function) &&(functions->function = os_library_symbol(library, #function))
#define OPEN(soname) os_library_open(soname)
#else
#define AND_FIND(function) &&(functions->function = (function))
#define OPEN(soname) functions /* already linked, so anything but NULL will do */
#endif

static bool cannot_load(const char *name, struct error *error)
{
    return fail(error, STATUS_BAD_INPUT, "fonts need %s, which cannot be loaded: %s", name,
                os_library_error());
}

bool freetype_load(struct freetype *functions, struct error *error)
{
    void *library = OPEN(FREETYPE_SONAME);
    return (library FREETYPE_FUNCTIONS(AND_FIND)) || cannot_load("FreeType", error);
}

bool fontconfig_load(struct fontconfig *functions, struct error *error)
{
    void *library = OPEN(FONTCONFIG_SONAME);
    return (library FONTCONFIG_FUNCTIONS(AND_FIND)) || cannot_load("fontconfig", error);
}
