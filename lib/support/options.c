#include "lib/support/options.h"

#include "config.h"
#include "lib/support/file.h"
#include "lib/support/suggest.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool parse_number(const char *text, int64_t min, int64_t max, int64_t *number)
{
    const char *digits = text + (*text == '-');
    if (!isdigit((unsigned char)*digits))
        return false;

    char *end;
    errno = 0;
    *number = strtoll(text, &end, tolower((unsigned char)digits[1]) == 'x' ? 16 : 10);
    return *end == '\0' && errno == 0 && *number >= min && *number <= max;
}

bool parse_time(const char *text, int64_t *microseconds)
{
    static const struct {
        const char *name;
        double microseconds;
    } units[] = {{"ms", 1e3}, {"s", 1e6}, {"min", 60e6}, {"h", 3600e6}};
    const double longest = 1e15; /* some thirty years */

    /* No tool sets a locale, so the decimal point is a full stop. */
    char *unit;
    const double amount = strtod(text, &unit);
    if (unit == text || unit != text + strspn(text, "0123456789."))
        return false;

    *microseconds = 0;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (strcmp(unit, units[i].name) == 0 && amount * units[i].microseconds < longest) {
            *microseconds = (int64_t)(amount * units[i].microseconds + 0.5);
            return true;
        }
    }
    return strcmp(text, "0") == 0;
}

static void print_option(const char *name, const char *argument, const char *help)
{
    enum { HELP_COLUMN = 26 };
    const int width = printf("  %s %s", name, argument ? argument : "");
    if (width >= HELP_COLUMN)
        printf("\n%*s%s\n", HELP_COLUMN, "", help);
    else
        printf("%*s%s\n", HELP_COLUMN - width, "", help);
}

static void print_help(const struct command_line *line)
{
    printf("Usage: %s %s\n%s\n\n", line->tool, line->usage, line->summary);
    for (const struct option *option = line->options; option->name; option++)
        print_option(option->name, option->argument, option->help);
    for (const struct option *option = line->more_options; option && option->name; option++)
        print_option(option->name, option->argument, option->help);
    print_option("--help", NULL, "show this help");
    print_option("--version", NULL, "show the version");
}

/* Finds the option that `word` spells. `*attached` is its argument in "--model=X" or "-Idir". */
static const struct option *find_option(const struct option *table, const char *word,
                                        const char **attached, struct suggestion *suggestion)
{
    for (const struct option *option = table; option && option->name; option++) {
        const size_t size = strlen(option->name);
        const bool is_long = option->name[1] == '-';
        suggest(suggestion, option->name);
        if (strncmp(word, option->name, size) != 0)
            continue;
        if (word[size] == '\0')
            return option;
        if (option->argument && (!is_long || word[size] == '=')) {
            *attached = word + size + is_long;
            return option;
        }
    }
    return NULL;
}

static bool check_choice(const struct option *option, const char *argument, struct error *error)
{
    struct buffer choices = {0};
    bool known = false;
    for (const char *const *choice = option->choices; *choice; choice++) {
        known |= strcmp(*choice, argument) == 0;
        buffer_printf(&choices, "%s%s", !choices.size ? "" : choice[1] ? ", " : " or ", *choice);
    }
    if (!known)
        error_set(error, STATUS_USAGE, "%s takes %s, not '%s'", option->name,
                  buffer_string(&choices), argument);
    buffer_free(&choices);
    return known;
}

static bool store_argument(const struct option *option, const char *argument, struct error *error)
{
    if (option->choices && !check_choice(option, argument, error))
        return false;
    if (option->text)
        *option->text = argument;
    if (option->list)
        APPEND(option->list, argument);
    if (option->number) {
        int64_t number;
        if (!parse_number(argument, option->min, option->max, &number))
            return fail(error, STATUS_USAGE, "%s takes a number from %d to %d, not '%s'",
                        option->name, option->min, option->max, argument);
        *option->number = (int)number;
    }
    return true;
}

/* Takes the option at argv[*index], and steps over its argument if that is the next word. */
static bool take_option(const struct command_line *line, int argc, char **argv, int *index,
                        struct error *error)
{
    const char *word = argv[*index];
    const char *argument = NULL;
    struct suggestion suggestion = {.typed = word};
    const struct option *option = find_option(line->options, word, &argument, &suggestion);
    if (!option)
        option = find_option(line->more_options, word, &argument, &suggestion);

    if (!option) {
        error_set(error, STATUS_USAGE, "unknown option '%s'", word);
        if (suggestion.best && word[1] == '-')
            return fail_note(error, "did you mean '%s'?", suggestion.best);
        return fail_note(error, "'%s --help' lists the options", line->tool);
    }
    if (option->flag) {
        *option->flag = true;
        return true;
    }
    if (!argument && *index + 1 == argc)
        return fail(error, STATUS_USAGE, "%s needs an argument: %s %s", word, word,
                    option->argument);
    return store_argument(option, argument ? argument : argv[++*index], error);
}

bool options_parse(const struct command_line *line, int argc, char **argv, struct words *operands,
                   int *status)
{
    struct error error;
    bool options_ended = false;
    for (int i = 1; i < argc; i++) {
        const bool help = strcmp(argv[i], "--help") == 0;
        if (options_ended || argv[i][0] != '-' || argv[i][1] == '\0') {
            APPEND(operands, argv[i]);
        } else if (strcmp(argv[i], "--") == 0) {
            options_ended = true;
        } else if (help || strcmp(argv[i], "--version") == 0) {
            if (help)
                print_help(line);
            else
                printf("%s (%s) %s\n", line->tool, PACKAGE_NAME, PACKAGE_VERSION);
            *status = flush_standard_output(&error) ? 0 : error_report(line->tool, &error);
            return false;
        } else if (!take_option(line, argc, argv, &i, &error)) {
            *status = error_report(line->tool, &error);
            return false;
        }
    }
    return true;
}
