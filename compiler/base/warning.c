#include "compiler/base/warning.h"

#include "lib/support/suggest.h"

#include <string.h>

static const struct {
    const char *name;
    bool by_default;
} warnings[WARNING_COUNT] = {
    [WARNING_BLANK_PICTURE] = {"blank-picture", true},
    [WARNING_CLIPPED] = {"clipped", true},
    [WARNING_DEPENDENCY_NAME] = {"dependency-name", true},
    [WARNING_ESCAPE] = {"escape", true},
    [WARNING_FONT_STYLE] = {"font-style", true},
    [WARNING_FORMAT] = {"format", true},
    [WARNING_GENERATION] = {"generation", true},
    [WARNING_FUZZY] = {"fuzzy", true},
    [WARNING_MACRO_CUT_SHORT] = {"macro-cut-short", true},
    [WARNING_OPAQUE_GRAPHIC] = {"opaque-graphic", true},
    [WARNING_PARTIAL_SCROLL] = {"partial-scroll", true},
    [WARNING_PICTURE_FORMAT] = {"picture-format", true},
    [WARNING_ROUNDED_TIME] = {"rounded-time", false},
    [WARNING_SHORT_WAIT] = {"short-wait", false},
    [WARNING_UNCERTAIN_CURSOR] = {"uncertain-cursor", true},
    [WARNING_UNSHAPED] = {"unshaped", true},
    [WARNING_UNSPECIFIED] = {"unspecified", true},
    [WARNING_UNTRANSLATED] = {"untranslated", true},
    [WARNING_UNUSED] = {"unused", false},
};

struct warning_options warnings_by_default(void)
{
    struct warning_options options = {0};
    for (size_t i = 0; i < WARNING_COUNT; i++)
        options.enabled[i] = warnings[i].by_default;
    return options;
}

bool warnings_apply(struct warning_options *options, const char *word, struct error *error)
{
    const bool on = strncmp(word, "no-", strlen("no-")) != 0;
    const char *name = on ? word : word + strlen("no-");
    if (strcmp(name, "error") == 0) {
        options->are_errors = on;
        return true;
    }

    struct suggestion suggestion = {.typed = name};
    bool known = false;
    for (size_t i = 0; i < WARNING_COUNT; i++) {
        if (strcmp(name, "all") == 0 || strcmp(name, warnings[i].name) == 0) {
            options->enabled[i] = on;
            known = true;
        }
        suggest(&suggestion, warnings[i].name);
    }
    if (known)
        return true;
    error_set(error, STATUS_USAGE, "unknown warning '-W%s'", word);
    if (suggestion.best)
        return fail_note(error, "did you mean '-W%s%s'?", on ? "" : "no-", suggestion.best);
    return fail_note(error, "vfdc(1) lists the warnings");
}

const char *warning_name(enum warning warning)
{
    return warnings[warning].name;
}
