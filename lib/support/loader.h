/* Libraries that are loaded only when a file needs them. At start-up, FreeType and fontconfig alone
 * would take a sixth of the time of compiling a screen.
 *
 * For `VFD_OPTIONAL([lcms2], ...)` in configure.ac, list the functions that are called:
 *
 *     #if HAVE_LCMS2
 *     #define LCMS2_FUNCTIONS(X) X(cmsOpenProfileFromMem) X(cmsCloseProfile)
 *     struct lcms2 {
 *         LCMS2_FUNCTIONS(POINTER_TO)
 *     };
 *     static DEFINE_LOADER(lcms2, LCMS2, "colour profiles");
 *     #endif
 *
 * That defines `bool lcms2_load(struct lcms2 *functions, struct error *error)`. Any thread may call
 * it, and the library stays loaded until the process ends. Where HAVE_LCMS2 is 0, the code returns
 * `fail_left_out(error, LCMS2, "colour profiles")`.
 *
 * If configure cannot find the name of some library's file, all are linked in the usual way. */
#pragma once

#include "config.h"
#include "lib/os/library.h"
#include "lib/support/error.h"

#define POINTER_TO(function) __typeof__(function) *(function);

/* AND_FIND(f) expands to `&& (functions->f = ADDRESS)`. A list of them makes one condition, which
 * sets every pointer and is false at the first function that is missing. */
#if LOAD_ON_DEMAND
#define AND_FIND(function) &&(functions->function = os_library_symbol(library, #function))
#define OPEN_LIBRARY(soname) os_library_open(soname)
#else
#define AND_FIND(function) &&(functions->function = (function))
#define OPEN_LIBRARY(soname) functions /* already linked, so anything but NULL will do */
#endif

/* `users` is a plural, such as "WebP pictures". */
#define DEFINE_LOADER(name, NAME, users)                                                       \
    bool name##_load(struct name *functions, struct error *error)                              \
    {                                                                                          \
        void *library = OPEN_LIBRARY(NAME##_SONAME);                                           \
        if (library NAME##_FUNCTIONS(AND_FIND))                                                \
            return true;                                                                       \
        error_set(error, STATUS_BAD_INPUT, "%s need lib" #name ", which cannot be loaded: %s", \
                  users, os_library_error());                                                  \
        return fail_note(error, "on Debian or Ubuntu, install " NAME##_PACKAGE);               \
    }                                                                                          \
    struct name /* takes the semicolon that follows */

#define fail_left_out(error, NAME, users)                                                       \
    (error_set(error, STATUS_BAD_INPUT, "%s need %s, and vfdtools was built without it", users, \
               NAME##_PACKAGE),                                                                 \
     fail_note(error, "install that package, then configure and build vfdtools again"))
