/* Rules for make that say what an output was made from: gcc's -MD and its kin. */
#pragma once

#include "lib/support/diagnostic.h"
#include "lib/support/options.h"

struct depend_request {
    bool all;                    /* -MD */
    bool without_stdlib;         /* -MMD */
    bool phony;                  /* -MP */
    const char *file;            /* -MF */
    struct words targets;        /* -MT */
    struct words quoted_targets; /* -MQ */
};

struct depend_rule {
    const char *output;
    const struct words *inputs;   /* every file that was read */
    const struct words *operands; /* those that the command line names */
    const char *stdlib;           /* its folder, or NULL */
};

bool depend_is_wanted(const struct depend_request *request);
/* Fails for options that would have no effect. */
bool depend_check(const struct depend_request *request, struct error *error);

/* Returns where the rule for `output` goes without -MF. The caller frees it. */
char *depend_file_for(const char *output);
/* Appends the rule. Fails for a file whose name a rule cannot hold. */
bool depend_write(const struct depend_request *request, const struct depend_rule *rule,
                  struct buffer *out, struct error *error);
/* Warns of an input whose name make or Ninja would misread. */
void depend_warn(const struct depend_request *request, const struct depend_rule *rule,
                 struct diagnostics *warnings);
