/* Calls: matches the arguments, and runs a built-in statement. */
#include "compiler/evaluate/call.h"

#include "compiler/lower/lower.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

void define_words(struct compiler *compiler, const struct choice *choices)
{
    for (; choices && choices->name; choices++) {
        if (!isdigit((unsigned char)choices->name[0]))
            map_put(&compiler->words, bytes_of_string(choices->name), compiler);
    }
}

void define_statements(struct compiler *compiler, const struct statement *statements)
{
    for (; statements->name; statements++) {
        map_put(&compiler->statements, bytes_of_string(statements->name), (void *)statements);
        for (const struct slot *slot = statements->slots; slot->name; slot++)
            define_words(compiler, slot->words);
    }
}

static void note_usage(const struct call *call)
{
    static const char *const forms[][2] = {
        [REQUIRED] = {"", ""},
        [OPTIONAL] = {"[", "]"},
        [BY_NAME] = {"[", ":]"},
        [THE_REST] = {"", "..."},
    };
    struct buffer usage = {0};
    for (const struct slot *slot = call->slots; slot->name; slot++)
        buffer_printf(&usage, "%s%s%s%s", slot == call->slots ? "" : ", ", forms[slot->kind][0],
                      slot->name, forms[slot->kind][1]);
    report_note(call->compiler, call->location, "the form is %s(%s)", call->name,
                buffer_string(&usage));
    buffer_free(&usage);
}

/* Returns NULL after an error. */
static const struct slot *slot_by_name(struct call *call, const struct node *argument)
{
    for (const struct slot *slot = call->slots; slot->name; slot++) {
        if (slot->kind == THE_REST || strcmp(slot->name, argument->name) != 0)
            continue;
        if (!call->arguments[slot - call->slots].node)
            return slot;
        report_error(call->compiler, argument->location, "'%s' is given twice", argument->name);
        return NULL;
    }

    struct suggestion suggestion = {.typed = argument->name};
    for (const struct slot *slot = call->slots; slot->name; slot++) {
        if (slot->kind != THE_REST)
            suggest(&suggestion, slot->name);
    }
    report_error(call->compiler, argument->location, "'%s' takes no '%s'", call->name,
                 argument->name);
    if (suggestion.best)
        report_note(call->compiler, argument->location, "did you mean '%s'?", suggestion.best);
    else
        note_usage(call);
    return NULL;
}

/* Returns the first slot still open to an argument without a name, or NULL after an error. */
static const struct slot *slot_by_position(struct call *call, const struct node *argument)
{
    for (const struct slot *slot = call->slots; slot->name; slot++) {
        if (slot->kind != BY_NAME && !call->arguments[slot - call->slots].node)
            return slot;
    }
    report_error(call->compiler, argument->location, "'%s' takes no more arguments %s", call->name,
                 call->slots[0].kind == BY_NAME ? "without a name" : "here");
    note_usage(call);
    return NULL;
}

/* Where a word is wanted, a word it is, even if the source has a name spelt the same. */
static struct value evaluate_argument(struct call *call, const struct slot *slot,
                                      const struct node *node)
{
    if (node->kind == NODE_NAME && choice_named(slot->words, node->name)) {
        const struct binding *binding = scope_find(&call->compiler->scope, node->name);
        if (!binding || binding->value.kind != VALUE_WORD)
            return (struct value){VALUE_WORD, .bytes = bytes_of_string(node->name)};
    }
    if (node->kind == NODE_NAME && slot->words && slot->words[1].name &&
        !scope_find(&call->compiler->scope, node->name))
        return (struct value){VALUE_WORD, .bytes = bytes_of_string(node->name)};
    return evaluate(call->compiler, node);
}

void bind_arguments(struct call *call, const struct node *arguments)
{
    bool matched = true;
    for (const struct node *node = arguments; node && matched; node = node->next) {
        const struct slot *slot = (node->name ? slot_by_name : slot_by_position)(call, node);
        matched = slot != NULL;
        if (!slot)
            break;
        const struct argument argument = {evaluate_argument(call, slot, node->left), node->left};
        call->failed |= argument.value.kind == VALUE_ERROR;
        if (slot->kind == THE_REST)
            APPEND(&call->rest, argument);
        else
            call->arguments[slot - call->slots] = argument;
    }

    for (const struct slot *slot = call->slots; slot->name && matched; slot++) {
        matched = slot->kind != REQUIRED || call->arguments[slot - call->slots].node;
        if (!matched) {
            report_error(call->compiler, call->location, "'%s' needs '%s'", call->name, slot->name);
            note_usage(call);
        }
    }
    call->failed |= !matched;
}

struct call bind_options(struct compiler *compiler, const struct node *node, const char *keyword,
                         const struct slot *slots)
{
    struct call call = {compiler, keyword, node->location, slots};
    bind_arguments(&call, node->list);
    return call;
}

struct choosing {
    const struct call *call;
    struct value (*run)(struct call *call);
    struct value *argument;
};

/* Returns the first argument that is a choice, or NULL. Text makes its choices part by part. */
static struct value *find_choice(struct call *call)
{
    for (const struct slot *slot = call->slots; slot->name; slot++) {
        if (call->arguments[slot - call->slots].value.kind == VALUE_CHOICE)
            return &call->arguments[slot - call->slots].value;
        for (size_t i = 0;
             slot->kind == THE_REST && strcmp(slot->name, "parts") != 0 && i < call->rest.count;
             i++) {
            if (call->rest.items[i].value.kind == VALUE_CHOICE)
                return &call->rest.items[i].value;
        }
    }
    return NULL;
}

static struct value run_chosen(struct compiler *compiler, struct value chosen, void *context)
{
    const struct choosing *choosing = context;
    *choosing->argument = chosen;
    struct call call = *choosing->call;
    const int errors = compiler->diagnostics->errors;
    const bool is_last = !find_choice(&call);
    const struct value result = run_for_each_choice(&call, choosing->run);
    if (is_last && compiler->diagnostics->errors > errors)
        report_note(compiler, call.location,
                    "an argument is chosen at run time, so every choice must suit '%s'", call.name);
    return result;
}

struct value run_for_each_choice(struct call *call, struct value (*run)(struct call *call))
{
    if (call->compiler->builder)
        call->compiler->builder->location = call->location;
    struct value *argument = find_choice(call);
    if (!argument) {
        const struct value result = run(call);
        return call->failed ? ERROR_VALUE : result;
    }
    const struct value choice = *argument;
    const struct value result =
        over_choice(call->compiler, choice, run_chosen, &(struct choosing){call, run, argument});
    *argument = choice;
    return result;
}

static struct value call_statement(struct compiler *compiler, const struct node *node,
                                   const struct statement *statement)
{
    struct call call = {compiler, node->name, node->location, statement->slots, statement->command};
    bind_arguments(&call, node->list);
    const struct value result =
        call.failed ? ERROR_VALUE : run_for_each_choice(&call, statement->run);
    free(call.rest.items);
    return result;
}

static struct value refuse_unknown(struct compiler *compiler, const struct node *node)
{
    const struct binding *binding = scope_find(&compiler->scope, node->name);
    if (binding && (binding->value.kind == VALUE_MACRO || binding->value.kind == VALUE_PROGRAM)) {
        report_error(compiler, node->location, "'%s' is %s, which cannot be called", node->name,
                     value_kind_name(binding->value.kind));
        report_note(compiler, node->location, "write run(%s), or make it a 'def'", node->name);
        return ERROR_VALUE;
    }
    if (binding)
        return report_error(compiler, node->location, "'%s' is %s, which cannot be called",
                            node->name, value_kind_name(binding->value.kind));
    if (explain_missing_command(compiler, node))
        return ERROR_VALUE;

    struct suggestion suggestion = {.typed = node->name};
    scope_suggest(&compiler->scope, true, &suggestion);
    for (size_t i = 0; i < compiler->statements.capacity; i++) {
        const struct statement *statement = compiler->statements.entries[i].value;
        if (statement)
            suggest(&suggestion, statement->name);
    }
    report_error(compiler, node->location, "there is no statement or def called '%s'", node->name);
    if (suggestion.best)
        report_note(compiler, node->location, "did you mean '%s'?", suggestion.best);
    return ERROR_VALUE;
}

const struct statement *find_statement(const struct compiler *compiler, const char *name)
{
    const struct statement *statement = map_get(&compiler->statements, bytes_of_string(name));
    if (statement || scope_realm(&compiler->scope) != REALM_BUILTIN)
        return statement;
    for (statement = builtin_statements; statement->name; statement++) {
        if (strcmp(statement->name, name) == 0)
            return statement;
    }
    return NULL;
}

struct value evaluate_call(struct compiler *compiler, const struct node *node)
{
    const struct binding *binding = scope_find(&compiler->scope, node->name);
    if (binding && binding->value.kind == VALUE_DEF)
        return call_def(compiler, node, binding->value.def);

    if (!find_statement(compiler, node->name) && !require_model(compiler, node->location))
        return ERROR_VALUE;
    const struct statement *statement = find_statement(compiler, node->name);
    return statement ? call_statement(compiler, node, statement) : refuse_unknown(compiler, node);
}

void run_statement(struct call *call, const char *name, const struct argument *arguments,
                   size_t count)
{
    const struct statement *statement = find_statement(call->compiler, name);
    struct call inner = {call->compiler, call->name, call->location, statement->slots};
    memcpy(inner.arguments, arguments, count * sizeof *arguments);
    if (!call->failed)
        call->failed = run_for_each_choice(&inner, statement->run).kind == VALUE_ERROR;
}
