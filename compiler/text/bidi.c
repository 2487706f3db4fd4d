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

static enum writing_direction direction_of(const struct fribidi *fribidi, uint32_t character)
{
    FriBidiCharType type;
    fribidi->fribidi_get_bidi_types(&character, 1, &type);
    if (!FRIBIDI_IS_LETTER(type))
        return NO_DIRECTION;
    return FRIBIDI_IS_RTL(type) ? RIGHT_TO_LEFT : LEFT_TO_RIGHT;
}

#else /* fribidi_load fails, so nothing calls these. */

static void resolve_levels(const struct fribidi *fribidi, const uint32_t *characters, size_t count,
                           int8_t *levels)
{
}

static enum writing_direction direction_of(const struct fribidi *fribidi, uint32_t character)
{
    return NO_DIRECTION;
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

bool may_change_direction(struct bytes text)
{
    for (uint32_t character; utf8_next(&text, &character) && character != '\n';) {
        if (affects_direction(character))
            return true;
    }
    return false;
}

/* Without the library no text has a direction, and shaping it reports what is missing. */
enum writing_direction first_direction(struct bytes text)
{
    struct fribidi fribidi;
    struct error error;
    enum writing_direction direction = NO_DIRECTION;
    if (!fribidi_load(&fribidi, &error))
        return direction;
    for (uint32_t character;
         direction == NO_DIRECTION && utf8_next(&text, &character) && character != '\n';)
        direction = direction_of(&fribidi, character);
    return direction;
}
