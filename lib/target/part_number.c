/* Finds the model that a part number stands for, or says why there is none. */
#include "lib/target/part_number.h"

#include "lib/support/suggest.h"
#include "lib/target/families.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const char digits[] = "0123456789";
static const char capitals[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

static bool take_text(const char **rest, const char *text)
{
    const bool found = strncmp(*rest, text, strlen(text)) == 0;
    *rest += found ? strlen(text) : 0;
    return found;
}

static bool take_size(const char **rest, int *size)
{
    enum { LONGEST = 4 };
    const size_t length = strspn(*rest, digits);
    if (length == 0 || length > LONGEST || **rest == '0')
        return false;
    for (size_t i = 0; i < length; i++)
        *size = *size * 10 + *(*rest)++ - '0';
    return true;
}

/* Moves up to two characters of `set` to `field`, which is all zeros. Returns how many. */
static size_t take_field(const char **rest, const char *set, char field[3])
{
    const size_t length = MIN(strspn(*rest, set), 2);
    memcpy(field, *rest, length);
    *rest += length;
    return length;
}

bool part_number_read(const char *name, struct part_number *part)
{
    *part = (struct part_number){0};
    if (!take_text(&name, "GU") || !take_size(&name, &part->width) || !take_text(&name, "X") ||
        !take_size(&name, &part->height))
        return false;
    if (strspn(name, capitals) > 0)
        part->pitch = *name++;
    if (!take_text(&name, "-") || take_field(&name, "D0123456789", part->series) < 2)
        return false;
    take_field(&name, digits, part->variant);
    take_field(&name, capitals, part->suffix);
    return *name == '\0';
}

/* Assumed: the dot pitch and the interface change nothing that a host can tell. */
static bool find_like_listed(const struct part_number *part, struct model *model)
{
    const struct model *listed;
    for (size_t i = 0; (listed = model_at(i)); i++) {
        struct part_number other;
        if (part_number_read(listed->name, &other) && other.width == part->width &&
            other.height == part->height && strcmp(other.series, part->series) == 0 &&
            strcmp(other.suffix, part->suffix) == 0) {
            *model = *listed;
            return true;
        }
    }
    return false;
}

static bool find_by_pattern(const char *name, struct model *model)
{
    enum { LAST_INTERFACE = '3' };
    struct part_number part;
    if (!part_number_read(name, &part) || !part.pitch || strlen(part.variant) != 2 ||
        part.variant[1] > LAST_INTERFACE)
        return false;
    if (!(part.series[0] == '7' ? gu_7000_find(&part, model) : find_like_listed(&part, model)))
        return false;
    snprintf(model->name, sizeof model->name, "%.*s", MODEL_NAME_SIZE - 1, name);
    return true;
}

/* Returns what a module is, if its series is one that has another protocol; or NULL. */
static const char *foreign_series(const char *name)
{
    struct part_number part;
    if (take_text(&name, "CU"))
        return "a character module of the CU series, which has another protocol";
    if (!part_number_read(name, &part))
        return NULL;
    if (strcmp(part.series, "78") == 0)
        return "of the -7806A series, which has another protocol: that of the HD44780";
    if (strcmp(part.series, "72") == 0)
        return "of the -7203 series, whose commands no document that we have describes";
    if (part.series[0] == '8' && strlen(part.variant) == 1)
        return "of the GU-800 series, which has another protocol";
    return NULL;
}

/* True for a whole part number, such as GU256X64D-3100, of a series that no model has. */
static bool is_of_unknown_series(const char *name, struct part_number *part)
{
    if (!part_number_read(name, part) || strlen(part->variant) != 2)
        return false;
    const struct model *listed;
    for (size_t i = 0; (listed = model_at(i)); i++) {
        struct part_number other;
        if (part_number_read(listed->name, &other) && strcmp(other.series, part->series) == 0)
            return false;
    }
    return true;
}

/* Names of one group are worth suggesting for each other. Returns its letter, or 0 for a name that
 * could be of any group. A GU part's group is the first character of its series. */
static char group_of(const char *name)
{
    const char *dash = strchr(name, '-');
    if (take_text(&name, "GU"))
        return (char)(dash && strchr("37D", dash[1]) ? dash[1] : 0);
    return (char)(take_text(&name, "GT") ? 'T' : take_text(&name, "LC") ? 'L' : 0);
}

/* A name of the same size is better advice than one that is only spelt more alike. */
static bool find_nearest(const char *name, bool of_same_size, struct model *nearest)
{
    struct suggestion suggestion = {.typed = name};
    struct part_number part;
    struct model known;
    const char group = group_of(name);
    part_number_read(name, &part);
    for (size_t i = 0; known_model_at(i, &known); i++) {
        if ((group && group != group_of(known.name)) ||
            (of_same_size && (known.width != part.width || known.height != part.height)))
            continue;
        const struct suggestion before = suggestion;
        suggest(&suggestion, known.name);
        if (suggestion.best && (!before.best || suggestion.distance < before.distance))
            *nearest = known;
    }
    return suggestion.best != NULL;
}

static bool refuse_name(const char *typed, const char *name, struct error *error)
{
    const char *foreign = foreign_series(name);
    if (foreign) {
        error_set(error, STATUS_BAD_INPUT, "'%s' is %s", typed, foreign);
        return fail_note(error, "vfdtools cannot drive it; 'vfdc --list-models' shows the models");
    }

    struct model nearest;
    struct part_number part;
    error_set(error, STATUS_BAD_INPUT, "unknown model '%s'", typed);
    if (is_of_unknown_series(name, &part))
        return fail_note(error,
                         "the -%sxx series is not supported, and may have other commands; "
                         "'vfdc --list-models' shows the models",
                         part.series);
    if (find_nearest(name, true, &nearest))
        return fail_note(error, "did you mean '%s'?", nearest.name);
    if (part_number_read(name, &part) && part.series[0] == '7' && strchr("09", part.series[1]))
        return fail_note(error,
                         "no GU-7000 of %d×%d is known; if the label says so, use 'target "
                         "\"GU-7000\" (width: %d, height: %d, memory_width: %d, generation: %s);'",
                         part.width, part.height, part.width, part.height, part.width,
                         part.suffix[0] == 'B'   ? "B"
                         : part.suffix[0] == 'D' ? "D"
                                                 : "first");
    if (find_nearest(name, false, &nearest))
        return fail_note(error, "did you mean '%s'?", nearest.name);
    return fail_note(error, "'vfdc --list-models' shows the models");
}

bool model_find(const char *typed, struct model *model, struct error *error)
{
    char name[2 * MODEL_NAME_SIZE] = "";
    for (size_t i = 0; typed[i] && i + 1 < sizeof name; i++)
        name[i] = (char)toupper((unsigned char)typed[i]);

    const struct model *listed = model_named(typed);
    if (listed)
        *model = *listed;
    return listed || (strlen(name) < MODEL_NAME_SIZE && find_by_pattern(name, model)) ||
           refuse_name(typed, name, error);
}
