/* A language's Plural-Forms, such as "nplurals=2; plural=(n != 1);". The rule is an expression of
 * C, and so of our language too. It becomes a def, which like any other is worked out at once for a
 * constant, and is compiled into a program for a run-time count. */
#include "compiler/evaluate/translation.h"

#include <stdlib.h>
#include <string.h>

enum { RULE_SIZE_LIMIT = 1000, COUNTS_TRIED = 200 };

/* Returns what follows "name =" in the field, or NULL. */
static const char *value_of(const char *field, const char *name)
{
    for (const char *at = field; (at = strstr(at, name));) {
        at += strlen(name);
        at += strspn(at, " \t");
        if (*at == '=')
            return at + 1;
    }
    return NULL;
}

/* True for arithmetic on `n` that cannot fail, as a division by 0 would. */
static bool is_rule(const struct node *node)
{
    if (node->kind == NODE_NAME)
        return strcmp(node->name, "n") == 0;
    if (node->kind == NODE_UNARY)
        return is_rule(node->left);
    if (node->kind == NODE_CONDITIONAL)
        return is_rule(node->condition) && is_rule(node->left) && is_rule(node->right);
    if (node->kind != NODE_BINARY)
        return node->kind == NODE_NUMBER;
    if (node->operator_kind == OPERATOR_DIVIDE || node->operator_kind == OPERATOR_REMAINDER)
        return is_rule(node->left) && node->right->kind == NODE_NUMBER && node->right->number > 0;
    return is_rule(node->left) && is_rule(node->right);
}

/* Returns NULL for a rule that makes no sense. */
static struct def *parse_rule(struct evaluator *evaluator, const char *path, const char *rule)
{
    const size_t size = strcspn(rule, ";");
    if (size > RULE_SIZE_LIMIT || strspn(rule, "n0123456789 \t()?:|&=!<>+-*/%") < size)
        return NULL;
    char *text = format_string("def plural(n) { return (%.*s); }", (int)size, rule);
    char *name = format_string("<Plural-Forms of %s>", path);
    struct source *source = allocate(1, sizeof *source);
    APPEND(&evaluator->files.inputs->sources, source);
    struct diagnostics silent = {0};
    struct error error;
    const struct node *node = source_decode(source, name, bytes_of_string(text), NULL, &error)
                                  ? parse_source(source, &evaluator->files.trees, &silent)
                                  : NULL;
    free(name);
    free(text);
    if (!node || silent.errors > 0 || !is_rule(node->body->left))
        return NULL;
    struct def *def = arena_allocate(evaluator->arena, sizeof *def);
    *def = (struct def){node, REALM_BUILTIN};
    return def;
}

static struct operand apply_rule(struct evaluator *evaluator, struct def *rule,
                                 struct location location, struct operand count)
{
    const struct value arguments[PARAMETER_COUNT_LIMIT] = {scalar_value(VALUE_NUMBER, count)};
    const struct node call = {NODE_CALL, .location = location, .name = "tr"};
    const struct value form = invoke_def(evaluator, &call, rule, arguments);
    return is_scalar(form) ? operand_of(form) : constant(0);
}

static bool check_rule(struct evaluator *evaluator, const struct language *language,
                       struct error *error)
{
    struct def *rule = language->plural_rule;
    for (int32_t n = 0; n < COUNTS_TRIED; n++) {
        const int32_t form = apply_rule(evaluator, rule, rule->node->location, constant(n)).number;
        if (form < 0 || (size_t)form >= language->form_count)
            return fail(error, STATUS_BAD_INPUT,
                        "%s:%d: Plural-Forms gives form %d for n = %d, but nplurals is %zu",
                        language->path, language->catalog.plural_forms_line, form, n,
                        language->form_count);
    }
    return true;
}

/* A file that is a plain copy of the template still has "INTEGER" for the number. */
bool read_plural_rule(struct evaluator *evaluator, struct language *language, struct error *error)
{
    const char *field = language->catalog.plural_forms;
    if (!field || strstr(field, "nplurals=INTEGER"))
        return true;
    const char *count = value_of(field, "nplurals");
    const char *rule = value_of(field, "plural");
    language->form_count = count ? strtoul(count, NULL, 10) : 0;
    language->plural_rule = rule ? parse_rule(evaluator, language->path, rule) : NULL;
    if (language->plural_rule && language->form_count > 0 && language->form_count <= FORM_LIMIT)
        return check_rule(evaluator, language, error);
    error_set(error, STATUS_BAD_INPUT, "%s:%d: this Plural-Forms is not valid", language->path,
              language->catalog.plural_forms_line);
    return fail_note(error, "it has 1 to %d forms and a rule, as in nplurals=2; plural=(n != 1);",
                     FORM_LIMIT);
}

/* A negative count takes the form of its magnitude, as in "-1 degree". */
struct operand plural_form(struct call *call, const struct language *language, struct operand count)
{
    struct builder *builder = call->out.builder;
    if (language && language->form_count == 1)
        return constant(0);
    const struct operand n =
        maximum(builder, count, compute_with(builder, count, OPERATOR_NEGATE, 0));
    if (!language)
        return compute_with(builder, n, OPERATOR_NOT_EQUAL, 1);
    const struct operand form =
        apply_rule(call->evaluator, language->plural_rule, call->out.location, n);
    const struct operand is_valid =
        in_range(builder, form, constant(0), constant((int32_t)language->form_count - 1));
    return compute(builder, form, OPERATOR_MULTIPLY, is_valid);
}
