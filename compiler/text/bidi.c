#include "compiler/text/bidi.h"

#include "compiler/text/cluster.h"
#include "lib/support/text_libraries.h"
#include "lib/support/unicode.h"

#include <stdlib.h>

#if HAVE_FRIBIDI

static void resolve_levels(const struct fribidi *fribidi, const uint32_t *characters, size_t count,
                           int8_t *levels)
{
    const FriBidiStrIndex length = (FriBidiStrIndex)count;
    FriBidiCharType *types = allocate(count, sizeof *types);
    FriBidiBracketType *brackets = allocate(count, sizeof *brackets);
    FriBidiParType direction = FRIBIDI_PAR_ON;
    fribidi->fribidi_get_bidi_types(characters, length, types);
    fribidi->fribidi_get_bracket_types(characters, length, types, brackets);
    if (!fribidi->fribidi_get_par_embedding_levels_ex(types, brackets, length, &direction, levels))
        out_of_memory();
    free(types);
    free(brackets);
}

static bool starts_right_to_left(const struct fribidi *fribidi, struct bytes text)
{
    for (uint32_t character; utf8_next(&text, &character) && character != '\n';) {
        FriBidiCharType type;
        fribidi->fribidi_get_bidi_types(&character, 1, &type);
        if (FRIBIDI_IS_LETTER(type))
            return FRIBIDI_IS_RTL(type);
    }
    return false;
}

#else /* fribidi_load fails, so nothing calls these. */

static void resolve_levels(const struct fribidi *fribidi, const uint32_t *characters, size_t count,
                           int8_t *levels)
{
}

static bool starts_right_to_left(const struct fribidi *fribidi, struct bytes text)
{
    return false;
}

#endif

bool find_levels(const uint32_t *characters, size_t count, int8_t *levels, struct error *error)
{
    bool is_directed = false;
    for (size_t i = 0; i < count; i++) {
        is_directed |= affects_direction(characters[i]);
        levels[i] = 0;
    }
    struct fribidi fribidi;
    if (!is_directed || !fribidi_load(&fribidi, error))
        return !is_directed;
    resolve_levels(&fribidi, characters, count, levels);
    return true;
}

static bool has_direction(struct bytes text)
{
    for (uint32_t character; utf8_next(&text, &character) && character != '\n';) {
        if (affects_direction(character))
            return true;
    }
    return false;
}

/* Without the library there is no mark, and shaping the line reports that it is missing. */
struct bytes direction_mark(struct bytes paragraph, struct bytes line)
{
    struct fribidi fribidi;
    struct error error;
    if (!has_direction(paragraph) || !fribidi_load(&fribidi, &error))
        return (struct bytes){0};
    const bool is_right_to_left = starts_right_to_left(&fribidi, paragraph);
    if (is_right_to_left == starts_right_to_left(&fribidi, line))
        return (struct bytes){0};
    return bytes_of_string(is_right_to_left ? "\u200F" : "\u200E");
}
