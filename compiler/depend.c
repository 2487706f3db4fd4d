#include "compiler/depend.h"

#include "lib/os/path.h"
#include "lib/support/file.h"

#include <string.h>

bool depend_is_wanted(const struct depend_request *request)
{
    return request->all || request->without_stdlib;
}

bool depend_check(const struct depend_request *request, struct error *error)
{
    const bool has_modifiers = request->phony || request->file || request->targets.count > 0 ||
                               request->quoted_targets.count > 0;
    return !has_modifiers || depend_is_wanted(request) ||
           fail(error, STATUS_USAGE, "-MF, -MP, -MQ and -MT go with -MD or -MMD");
}

char *depend_file_for(const char *output)
{
    const char *dot = strrchr(path_base_name(output), '.');
    return format_string("%.*s.d", (int)(dot ? (size_t)(dot - output) : strlen(output)), output);
}

/* Make takes icon[1].png for a pattern, and would watch icon1.png instead if there is one. Ninja
 * does not know the escape, so it is used only then. */
static bool is_taken_for_pattern(const char *path)
{
    return strchr(path, '[') && os_path_matches_another(path);
}

/* Appends a path, escaped for make. Only in a target would a % make the rule a pattern. */
static void put_escaped(struct buffer *out, const char *path, bool is_target)
{
    const bool is_pattern = is_taken_for_pattern(path);
    size_t backslashes = 0;
    for (; *path; path++) {
        if (strchr(is_target ? " #:%" : " #:|", *path) || (is_pattern && *path == '['))
            buffer_extend(out, backslashes + 1, '\\');
        if (*path == '$')
            buffer_put(out, '$');
        /* Make has no escape for =, but it looks for assignments before it expands. */
        if (*path == '=')
            buffer_printf(out, "$(if ,,=)");
        else
            buffer_put(out, (uint8_t)*path);
        backslashes = *path == '\\' ? backslashes + 1 : 0;
    }
}

static bool check_name(const char *path, struct error *error)
{
    if (!strpbrk(path, "\t\n\r;") && !(*path && path[strlen(path) - 1] == '\\'))
        return true;
    error_set(error, STATUS_BAD_INPUT, "a rule for make cannot name '%s'", path);
    return fail_note(error, "make misreads a semicolon, a tab, a line break and a last backslash");
}

/* One warning is enough, since the cause is often a folder that holds every input. */
static bool warn_if_misread(const char *path, struct diagnostics *warnings)
{
    const char *stranger = is_taken_for_pattern(path) ? "[" : strpbrk(path, "\"&'*<=>?^`|");
    const bool is_member = strchr(path, '(') && path[strlen(path) - 1] == ')';
    if (is_member)
        diagnose(warnings, SEVERITY_WARNING, NOWHERE,
                 "make takes '%s' for a member of an archive, and will rebuild every time "
                 "[-Wdependency-name]",
                 path);
    else if (stranger)
        diagnose(warnings, SEVERITY_WARNING, NOWHERE,
                 "Ninja cannot read the %c of '%s' in a rule, and would rebuild every time "
                 "[-Wdependency-name]",
                 *stranger, path);
    return is_member || stranger;
}

static bool put_targets(const struct depend_request *request, const char *output,
                        struct buffer *out, struct error *error)
{
    const struct words by_default = {&output, request->targets.count == 0};
    const struct words *quoted =
        request->quoted_targets.count > 0 ? &request->quoted_targets : &by_default;
    const size_t start = out->size;
    FOR_EACH (const char *const, target, &request->targets)
        buffer_printf(out, "%s%s", out->size > start ? " " : "", *target);
    FOR_EACH (const char *const, target, quoted) {
        if (!check_name(*target, error))
            return false;
        if (out->size > start)
            buffer_put(out, ' ');
        put_escaped(out, *target, true);
    }
    buffer_put(out, ':');
    return true;
}

static bool is_operand(const struct depend_rule *rule, const char *path)
{
    FOR_EACH (const char *const, operand, rule->operands) {
        if (strcmp(*operand, path) == 0)
            return true;
    }
    return false;
}

static bool is_in_stdlib(const struct depend_rule *rule, const char *path)
{
    const size_t size = rule->stdlib ? strlen(rule->stdlib) : 0;
    return size > 0 && strncmp(path, rule->stdlib, size) == 0 && path[size] == '/';
}

static bool is_listed(const struct depend_request *request, const struct depend_rule *rule,
                      const char *input)
{
    return !request->without_stdlib || !is_in_stdlib(rule, input) || is_operand(rule, input);
}

/* The operands come first, so that $< is the source. */
static bool put_inputs(const struct depend_request *request, const struct depend_rule *rule,
                       bool operands, struct buffer *out, struct buffer *phonies,
                       struct error *error)
{
    FOR_EACH (const char *const, input, rule->inputs) {
        if (is_operand(rule, *input) != operands || !is_listed(request, rule, *input))
            continue;
        if (!check_name(*input, error))
            return false;
        buffer_printf(out, " \\\n ");
        put_escaped(out, *input, false);
        if (request->phony && !operands) {
            put_escaped(phonies, *input, true);
            buffer_printf(phonies, ":\n");
        }
    }
    return true;
}

bool depend_write(const struct depend_request *request, const struct depend_rule *rule,
                  struct buffer *out, struct error *error)
{
    struct buffer phonies = {0};
    const bool ok = put_targets(request, rule->output, out, error) &&
                    put_inputs(request, rule, true, out, &phonies, error) &&
                    put_inputs(request, rule, false, out, &phonies, error);
    buffer_printf(out, "\n%s", buffer_string(&phonies));
    buffer_free(&phonies);
    return ok;
}

void depend_warn(const struct depend_request *request, const struct depend_rule *rule,
                 struct diagnostics *warnings)
{
    FOR_EACH (const char *const, input, rule->inputs) {
        if (is_listed(request, rule, *input) && warn_if_misread(*input, warnings))
            return;
    }
}
