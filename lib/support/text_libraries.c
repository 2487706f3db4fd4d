#include "lib/support/text_libraries.h"

#define HARFBUZZ_USERS "marks, joined scripts and OpenType rules"
#define FRIBIDI_USERS "right-to-left scripts"
#define UNIBREAK_USERS "line breaks in Chinese and Japanese"

#if HAVE_HARFBUZZ
DEFINE_LOADER(harfbuzz, HARFBUZZ, HARFBUZZ_USERS);
#else
bool harfbuzz_load(struct harfbuzz *functions, struct error *error)
{
    return fail_left_out(error, HARFBUZZ, HARFBUZZ_USERS);
}
#endif

#if HAVE_FRIBIDI
DEFINE_LOADER(fribidi, FRIBIDI, FRIBIDI_USERS);
#else
bool fribidi_load(struct fribidi *functions, struct error *error)
{
    return fail_left_out(error, FRIBIDI, FRIBIDI_USERS);
}
#endif

#if HAVE_UNIBREAK
DEFINE_LOADER(unibreak, UNIBREAK, UNIBREAK_USERS);
#else
bool unibreak_load(struct unibreak *functions, struct error *error)
{
    return fail_left_out(error, UNIBREAK, UNIBREAK_USERS);
}
#endif
