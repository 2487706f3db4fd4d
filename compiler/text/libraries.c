#include "compiler/text/libraries.h"

#include <dlfcn.h>

/* Continues a condition that starts with `library`. */
#define AND_FIND(function) &&(functions->function = dlsym(library, #function))

static bool cannot_load(const char *name, struct error *error)
{
    return fail(error, STATUS_BAD_INPUT, "fonts need %s, which cannot be loaded: %s", name,
                dlerror());
}

bool freetype_load(struct freetype *functions, struct error *error)
{
    void *library = dlopen("libfreetype.so.6", RTLD_LAZY);
    return (library FREETYPE_FUNCTIONS(AND_FIND)) || cannot_load("FreeType", error);
}

bool fontconfig_load(struct fontconfig *functions, struct error *error)
{
    void *library = dlopen("libfontconfig.so.1", RTLD_LAZY);
    return (library FONTCONFIG_FUNCTIONS(AND_FIND)) || cannot_load("fontconfig", error);
}
