/* `translation`, use_translation() and tr(). */
#include "compiler/evaluate/translation.h"

#include <stdlib.h>
#include <string.h>

void declare_translation(struct evaluator *evaluator, const struct node *node)
{
    struct translations *translations = &evaluator->translations;
    if (translations->first_choice.source) {
        report_error(evaluator->reporter, node->location,
                     "a 'translation' belongs before the programs that use translations");
        report_note(evaluator->reporter, translations->first_choice, "one does here");
    }
    bind_options(evaluator, node, "translation", NO_SLOTS);
    struct language *language = arena_allocate(evaluator->arena, sizeof *language);
    *language = (struct language){node->name, declared_file(evaluator, node), .has_failed = true};
    struct error error;
    if (language->path && catalog_read(&language->catalog, language->path, &error) &&
        read_plural_rule(evaluator, language, &error))
        language->has_failed = false;
    else if (language->path)
        report_failure(evaluator->reporter, node->left->location, &error);
    APPEND(&translations->languages, language);
    declare(evaluator, node, number_value((int32_t)translations->languages.count));
}

void translations_free(struct translations *translations)
{
    FOR_EACH (struct language *, language, &translations->languages)
        catalog_free(&(*language)->catalog);
    free(translations->languages.items);
}

/* Returns the number of the language in force, which in a program is a variable. */
static struct operand current_language(struct call *call)
{
    struct evaluator *evaluator = call->evaluator;
    struct translations *translations = &evaluator->translations;
    if (evaluator->program && !translations->first_choice.source)
        translations->first_choice = call->out.location;
    if (!evaluator->program || translations->languages.count == 0)
        return constant(translations->current);
    return lazy_global(evaluator->builder, &evaluator->program->language);
}

void initialize_language(struct evaluator *evaluator)
{
    const struct operand language = evaluator->program->language;
    if (!is_constant(language))
        move(evaluator->builder, language, constant(evaluator->translations.current));
}

struct value run_use_translation(struct call *call)
{
    struct translations *translations = &call->evaluator->translations;
    const struct operand current = current_language(call);
    const struct operand language =
        take_operand(call, "translation", 0, (int32_t)translations->languages.count, 0);
    if (!is_constant(current))
        move(call->out.builder, current, language);
    else if (!call->evaluator->program)
        translations->current = language.number;
    return NOTHING;
}

/* A call of tr(), whose slots include one for each placeholder. */
struct tr {
    struct call call;
    struct message message;
};

/* Returns NULL if the call has no value of that name. */
static const struct argument *placeholder_named(const struct call *call, struct bytes name)
{
    for (size_t i = TR_COUNT; call->slots[i].name; i++) {
        if (i != TR_CONTEXT && call->arguments[i].location.source &&
            bytes_equal(bytes_of_string(call->slots[i].name), name))
            return &call->arguments[i];
    }
    return NULL;
}

/* Returns the first placeholder that the call has no value for, or an empty name. */
static struct bytes unknown_placeholder(const struct call *call, const char *text)
{
    for (struct piece piece; text && next_piece(&text, &piece);) {
        if (piece.is_placeholder && !placeholder_named(call, piece.text))
            return piece.text;
    }
    return (struct bytes){0};
}

static void check_source_placeholders(struct tr *tr)
{
    struct call *call = &tr->call;
    struct bytes name = unknown_placeholder(call, tr->message.text);
    name = name.size > 0 ? name : unknown_placeholder(call, tr->message.plural);
    if (name.size > 0) {
        refuse(call, NULL, "'tr' is given no value for {%.*s}", (int)name.size, name.data);
        add_note(call, NULL, "give it by name, or write {{ and }} for the braces themselves");
    }
    for (size_t i = TR_FIXED_SLOTS; call->slots[i].name && !call->out.failed; i++) {
        const char *slot = call->slots[i].name;
        if (!has_placeholder(tr->message.text, bytes_of_string(slot)) &&
            !has_placeholder(tr->message.plural, bytes_of_string(slot)))
            refuse(call, slot, "the text has no {%s} for this value to go in", slot);
    }
    if (tr->message.plural && has_conversion(bytes_of_string(tr->message.plural)))
        lower_warning(&call->out, WARNING_FORMAT,
                      "'%%' is written as it is; the place of the number is marked with {count}");
}

/* A plural form may well leave out the count, as in "One cup", but no other value. */
static void check_placeholders(struct tr *tr, const struct language *language,
                               const struct entry *entry, const char *form)
{
    struct call *call = &tr->call;
    const struct bytes name = unknown_placeholder(call, form);
    if (name.size > 0)
        refuse(call, NULL, "%s:%d: the translation has {%.*s}, which \"%s\" does not",
               language->path, entry->line, (int)name.size, name.data, tr->message.text);
    for (size_t i = TR_COUNT; call->slots[i].name && !call->out.failed; i++) {
        const struct bytes slot = bytes_of_string(call->slots[i].name);
        if ((i != TR_COUNT || !tr->message.plural) && has_placeholder(tr->message.text, slot) &&
            !has_placeholder(form, slot))
            lower_warning(&call->out, WARNING_FORMAT, "%s:%d: the translation leaves out {%s}",
                          language->path, entry->line, call->slots[i].name);
    }
}

static bool is_complete(const struct tr *tr, const struct language *language,
                        const struct entry *entry)
{
    bool is = entry && (entry->has_plural || !tr->message.plural);
    const size_t count = tr->message.plural ? MAX(language->form_count, 1) : 1;
    for (size_t i = 0; is && i < count; i++)
        is = i < entry->form_count && *entry->forms[i];
    return is;
}

/* Returns the language's entry for the message; or NULL, after saying why there is none to use. */
static const struct entry *find_entry(struct tr *tr, const struct language *language)
{
    struct call *call = &tr->call;
    const struct entry *entry =
        map_get(&language->catalog.entries, message_key(tr->message, call->evaluator->arena));
    if (!is_complete(tr, language, entry)) {
        lower_warning(&call->out, WARNING_UNTRANSLATED, "%s has no translation of \"%s\"",
                      language->path, tr->message.text);
        if (entry && *entry->forms[0])
            lower_note(&call->out, "%s:%d: the entry lacks a plural form", language->path,
                       entry->line);
    } else if (entry->is_fuzzy) {
        lower_warning(&call->out, WARNING_FUZZY,
                      "%s:%d: the translation of \"%s\" is marked fuzzy, so it is not used",
                      language->path, entry->line, tr->message.text);
    } else if (tr->message.plural && !language->plural_rule) {
        refuse(call, NULL, "%s:%d: this entry has a plural, but the header has no Plural-Forms",
               language->path, entry->line);
    } else {
        for (size_t i = 0; i < (tr->message.plural ? language->form_count : 1); i++)
            check_placeholders(tr, language, entry, entry->forms[i]);
        return call->out.failed ? NULL : entry;
    }
    return NULL;
}

/* Joins constants that are next to each other, so that they are kerned and shaped together. */
static void add_part(struct call *joining, struct value part, const char *language)
{
    struct value *last = joining->rest.count > 0 ? &LAST(&joining->rest)->value : NULL;
    struct buffer text = last && !last->is_varying ? buffer_copy(last->bytes) : (struct buffer){0};
    if (!part.is_varying && value_to_text(part, &text)) {
        joining->rest.count -= last && !last->is_varying;
        part =
            new_bytes(joining->evaluator, joining->out.location, VALUE_STRING, buffer_bytes(&text));
        part.language = language;
    } else if (!part.is_varying) {
        refuse(joining, NULL, "%s cannot go in a text", value_kind_name(part.kind));
    }
    buffer_free(&text);
    joining->out.failed |= part.kind == VALUE_ERROR;
    APPEND(&joining->rest, (struct argument){part, joining->out.location});
}

/* Returns the text with the values in place of their placeholders. */
static struct value fill_in(struct tr *tr, const char *text, const char *language)
{
    struct call joining = new_call(tr->call.evaluator, "tr", tr->call.out.location, NO_SLOTS);
    for (struct piece piece; !joining.out.failed && next_piece(&text, &piece);)
        add_part(&joining,
                 piece.is_placeholder ? placeholder_named(&tr->call, piece.text)->value
                                      : (struct value){VALUE_STRING, .bytes = piece.text},
                 language);
    const struct value value = joining.out.failed ? ERROR_VALUE : join_arguments(&joining);
    tr->call.out.failed |= value.kind == VALUE_ERROR;
    free(joining.rest.items);
    return value;
}

/* `entry` is NULL to show the source's text. */
static struct value text_in(struct tr *tr, const struct language *language,
                            const struct entry *entry)
{
    struct call *call = &tr->call;
    const char *name = language ? language->name : SOURCE_LANGUAGE;
    const char *const *forms =
        entry ? entry->forms : (const char *const[]){tr->message.text, tr->message.plural};
    const struct operand form = tr->message.plural ? plural_form(call, entry ? language : NULL,
                                                                 take_any_number(call, "count"))
                                                   : constant(0);
    if (is_constant(form))
        return fill_in(tr, forms[form.number], name);

    struct value texts[FORM_LIMIT];
    const size_t count = entry ? language->form_count : 2;
    for (size_t i = 0; i < count; i++)
        texts[i] = fill_in(tr, forms[i], name);
    return new_choice(call->evaluator, form, (struct list){texts, count});
}

/* Every language is checked, even where only one is shown. */
static struct value translate(struct tr *tr)
{
    struct evaluator *evaluator = tr->call.evaluator;
    const size_t count = 1 + evaluator->translations.languages.count;
    const struct operand current = current_language(&tr->call);
    struct value *texts = arena_allocate(evaluator->arena, count * sizeof *texts);
    for (size_t i = 0; i < count; i++) {
        const struct language *language = i ? evaluator->translations.languages.items[i - 1] : NULL;
        evaluator->reporter->subject.language = language ? language->name : NULL;
        const struct entry *entry =
            language && !language->has_failed ? find_entry(tr, language) : NULL;
        evaluator->reporter->subject.language = NULL;
        if (!is_constant(current) || (size_t)current.number == i)
            texts[i] = text_in(tr, language, entry);
    }
    return is_constant(current) ? texts[current.number]
                                : new_choice(evaluator, current, (struct list){texts, count});
}

static bool add_placeholder_slots(const struct node *call, struct slot *slots)
{
    size_t count = TR_FIXED_SLOTS;
    for (const struct node *argument = call->list; argument; argument = argument->next) {
        bool is_new = argument->name != NULL;
        for (size_t i = 0; is_new && i < count; i++)
            is_new = strcmp(slots[i].name, argument->name) != 0;
        if (is_new && count == SLOT_LIMIT)
            return false;
        if (is_new)
            slots[count++] = (struct slot){argument->name, BY_NAME};
    }
    return true;
}

struct value evaluate_tr(struct evaluator *evaluator, const struct node *node)
{
    struct slot slots[SLOT_LIMIT + 1] = {0};
    memcpy(slots, tr_slots, sizeof tr_slots);
    if (!add_placeholder_slots(node, slots))
        return reject(evaluator, node->location, "'tr' takes at most %d values",
                      SLOT_LIMIT - TR_FIXED_SLOTS);
    struct tr tr = {new_call(evaluator, node->name, node->location, slots)};
    if (!read_message(evaluator, node, &tr.message))
        return ERROR_VALUE;
    bind_arguments(&tr.call, node->list);
    if (!tr.call.out.failed)
        check_source_placeholders(&tr);
    if (tr.call.out.failed)
        return ERROR_VALUE;

    evaluator->builder->location = node->location;
    evaluator->translations.use_count++;
    for (size_t i = TR_COUNT; slots[i].name; i++) {
        /* One copy of a host's string serves every language. */
        struct value *value = &tr.call.arguments[i].value;
        *value = choice_as_scalar(evaluator, *value);
        if (value->kind == VALUE_STRING_VARIABLE && value->runtime.is_extern)
            *value = copy_of_string(evaluator, *value, FOR_STATEMENT);
    }
    const struct value text = translate(&tr);
    return tr.call.out.failed ? ERROR_VALUE : text;
}

void mark_translated(struct evaluator *evaluator, const struct node *node)
{
    struct binding *binding = scope_find_in_block(&evaluator->scope, node->name);
    if (!binding->is_global || binding->is_override || binding->value.kind == VALUE_ERROR)
        return;
    binding->translated = arena_allocate(evaluator->arena, sizeof(struct def));
    *binding->translated = (struct def){node, evaluator->scope.realm};
}

/* The frame hides the names around the use, as it would from the body of a def. */
struct value translate_constant(struct evaluator *evaluator, const struct binding *binding)
{
    struct scope *scope = &evaluator->scope;
    struct frame *caller = scope->frame;
    struct frame frame = {binding->translated, scope->stack.count, NOTHING, .is_inlined = true};
    scope->frame = &frame;
    const struct value value = evaluate(evaluator, binding->translated->node->left);
    scope->frame = caller;
    return value;
}
