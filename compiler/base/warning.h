/* The warnings, by the names that -W gives them. */
#pragma once

#include "lib/support/error.h"

enum warning {
    WARNING_BLANK_PICTURE,
    WARNING_CLIPPED,
    WARNING_DEPENDENCY_NAME,
    WARNING_ESCAPE,
    WARNING_FONT_STYLE,
    WARNING_FORMAT,
    WARNING_GENERATION,
    WARNING_FUZZY,
    WARNING_MACRO_CUT_SHORT,
    WARNING_OPAQUE_GRAPHIC,
    WARNING_PARTIAL_SCROLL,
    WARNING_PICTURE_FORMAT,
    WARNING_ROUNDED_TIME,
    WARNING_SHORT_WAIT,
    WARNING_UNCERTAIN_CURSOR,
    WARNING_UNSHAPED,
    WARNING_UNSPECIFIED,
    WARNING_UNTRANSLATED,
    WARNING_UNUSED,
    WARNING_COUNT,
    NO_WARNING = WARNING_COUNT,
};

struct warning_options {
    bool enabled[WARNING_COUNT];
    bool are_errors;
};

struct warning_options warnings_by_default(void);
/* Applies what follows a -W: "all", "error", a name, or one of those after "no-". */
bool warnings_apply(struct warning_options *options, const char *word, struct error *error);
const char *warning_name(enum warning warning);
