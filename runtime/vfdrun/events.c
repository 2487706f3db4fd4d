#include "runtime/vfdrun/events.h"

#include "lib/os/text.h"
#include "lib/support/file.h"
#include "lib/support/options.h"
#include "lib/support/suggest.h"
#include "lib/target/command.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Reads one line, word by word. */
struct parser {
    const struct model *model;
    const struct program *program;
    const struct constants *constants;
    struct diagnostics *diagnostics;
    struct location place; /* of the current word */
    struct buffer word;
    uint32_t first_word; /* the offset of the line's first word */
    int64_t time;        /* of the last good line */
};

/* If the current word has a curly quote, a number such as 1Fh or the like, reports that and
 * returns true. It says more than the error that the word would otherwise get. */
static bool report_pasted_text(const struct parser *parser)
{
    const struct bytes word = buffer_bytes(&parser->word);
    const bool starts_line = parser->place.offset == parser->first_word;
    struct error error;
    /* A line starts with a time, where 1h is an hour. */
    if (check_lookalikes(word, &error) && (starts_line || check_hex_suffix(word, &error)))
        return false;
    diagnose_error(parser->diagnostics, parser->place, &error);
    return true;
}

/* Reports an error at the current word, and is false. */
#define parse_error(parser, ...)                                                          \
    (report_pasted_text(parser)                                                           \
         ? (void)0                                                                        \
         : diagnose((parser)->diagnostics, SEVERITY_ERROR, (parser)->place, __VA_ARGS__), \
     false)

/* Returns the size of the blank at the start of `text`, or 0. Text pasted from a document often
 * has no-break or ideographic spaces. */
static uint32_t blank_size(struct bytes text)
{
    static const char *const blanks[] = {" ", "\t", "\u00A0", "\u3000"};
    for (size_t i = 0; i < COUNT_OF(blanks); i++) {
        if (bytes_start_with(text, bytes_of_string(blanks[i])))
            return (uint32_t)strlen(blanks[i]);
    }
    return 0;
}

/* Returns the next word, which is empty at the end of the line and at a comment. */
static const char *next_word(struct parser *parser)
{
    const struct bytes text = buffer_bytes(&parser->place.source->text);
    uint32_t start = parser->place.offset + parser->place.size;
    for (uint32_t size; (size = blank_size(bytes_from(text, start))) > 0;)
        start += size;
    uint32_t end = start;
    while (text.data[end] != '\n' && text.data[end] != '#' && !blank_size(bytes_from(text, end)))
        end++;

    parser->place.offset = start;
    parser->place.size = end - start;
    parser->word.size = 0;
    buffer_append(&parser->word, bytes_slice(text, start, end - start));
    return buffer_string(&parser->word);
}

/* Reads the current word as a number. */
static bool take_number(struct parser *parser, const char *what, int min, int max, int *number)
{
    int64_t value;
    if (max < min)
        return parse_error(parser, "%s has no %s", parser->model->name, what);
    if (!parse_number(buffer_string(&parser->word), min, max, &value))
        return min == max ? parse_error(parser, "expected %s %d, the only one", what, min)
                          : parse_error(parser, "expected a %s from %d to %d", what, min, max);
    *number = (int)value;
    return true;
}

/* Reads the current word as a number that a program gives or takes, which may have a name. */
static bool take_named_number(struct parser *parser, const char *what, int32_t *number)
{
    struct suggestion suggestion = {.typed = buffer_string(&parser->word)};
    if (parse_program_number(suggestion.typed, number))
        return true;
    if (!isalpha((unsigned char)*suggestion.typed) && *suggestion.typed != '_')
        return parse_error(parser, "expected a %s from %d to %d", what, INT32_MIN, INT32_MAX);
    FOR_EACH (const struct constant, constant, parser->constants) {
        if (strcmp(constant->name, suggestion.typed) == 0) {
            *number = constant->value;
            return true;
        }
        suggest(&suggestion, constant->name);
    }
    if (suggestion.best)
        return parse_error(parser, "unknown constant '%s'; did you mean '%s'?", suggestion.typed,
                           suggestion.best);
    return parse_error(parser, "expected a %s, or the name of a constant if the input is a source",
                       what);
}

static bool take_switch(struct parser *parser, struct event *event)
{
    return take_number(parser, "touch switch", 1, model_touch_switch_count(parser->model),
                       &event->number);
}

static bool parse_press(struct parser *parser, struct event *event)
{
    next_word(parser);
    return take_switch(parser, event);
}

/* A panel senses one finger, unless the model has the command that selects multi-touch. */
static int finger_count(const struct model *model)
{
    return model_has(model, OP_TOUCH_MODE) ? FINGER_LIMIT : model->has_touch_panel;
}

static bool take_finger(struct parser *parser, struct event *event)
{
    return take_number(parser, "finger", 1, finger_count(parser->model), &event->number);
}

static bool parse_touch(struct parser *parser, struct event *event)
{
    const struct model *model = parser->model;
    if (!model->has_touch_panel)
        return parse_error(parser, "%s has no touch panel", model->name);
    next_word(parser);
    if (!take_number(parser, "column", 0, model->width - 1, &event->x))
        return false;
    next_word(parser);
    if (!take_number(parser, "row", 0, model->height - 1, &event->y))
        return false;
    event->number = 1;
    return !*next_word(parser) || take_finger(parser, event);
}

static bool parse_release(struct parser *parser, struct event *event)
{
    if (!*next_word(parser))
        return true;
    return parser->model->has_touch_panel ? take_finger(parser, event) : take_switch(parser, event);
}

static bool parse_port(struct parser *parser, struct event *event)
{
    const struct family *family = parser->model->family;
    int levels;
    next_word(parser);
    if (!take_number(parser, "port", 0, family->port_count - 1, &event->number))
        return false;
    next_word(parser);
    if (!take_number(parser, "value", 0, family->port_mask, &levels))
        return false;
    event->levels = (uint8_t)levels;
    return true;
}

/* Reads bytes from the current word to the end of the line. */
static bool take_bytes(struct parser *parser, struct buffer *bytes)
{
    const char *word = buffer_string(&parser->word);
    do {
        if (word[0] == '0' && tolower((unsigned char)word[1]) == 'x')
            word += 2;
        if (strlen(word) != 2 || strspn(word, "0123456789ABCDEFabcdef") != 2)
            return parse_error(parser, "expected a byte as two hexadecimal digits, such as 0C");
        buffer_put(bytes, (uint8_t)strtoul(word, NULL, 16));
    } while (*(word = next_word(parser)));
    return true;
}

static bool parse_send(struct parser *parser, struct event *event)
{
    next_word(parser);
    return take_bytes(parser, &event->data);
}

/* Reads the escape whose backslash is at `*next`, and leaves `*next` at its last character. */
static bool take_escape(struct parser *parser, const uint8_t **next, struct buffer *string)
{
    const uint8_t *letter = ++*next;
    if (*letter == 'x' && isxdigit(letter[1]) && isxdigit(letter[2])) {
        const char digits[] = {(char)letter[1], (char)letter[2], '\0'};
        const uint8_t byte = (uint8_t)strtoul(digits, NULL, 16);
        buffer_put(string, byte);
        *next += 2;
        return byte != 0 || parse_error(parser, "a string cannot hold the byte 00h");
    }
    if (*letter != 'n' && *letter != '"' && *letter != '\\')
        return parse_error(parser,
                           "a string's escapes are \\n, \\\", \\\\ and a byte such as \\xEB");
    buffer_put(string, *letter == 'n' ? '\n' : *letter);
    return true;
}

/* Reads a string that starts with the current word, and makes all of it the current word. */
static bool take_string(struct parser *parser, struct buffer *string)
{
    const uint8_t *start = parser->place.source->text.data + parser->place.offset;
    const uint8_t *next = start + 1;
    if (*start != '"')
        return parse_error(parser, "expected text in double quotes");
    for (; *next != '"'; next++) {
        const bool is_escaped = *next == '\\';
        if (next[is_escaped] == '\n')
            return parse_error(parser, "this string has no closing quote on its line");
        if (!is_escaped)
            buffer_put(string, *next);
        else if (!take_escape(parser, &next, string))
            return false;
    }
    parser->place.size = (uint32_t)(next + 1 - start);
    return true;
}

/* Reads one number, or for an array as many as follow. */
static bool take_values(struct parser *parser, struct extern_value *value)
{
    const struct program_extern *variable = &value->variable;
    if (*buffer_string(&parser->word) == '"')
        return parse_error(parser,
                           "'%s' takes numbers; a string is declared as "
                           "extern var %s = \"\" (size: 32)",
                           variable->name, variable->name);
    do {
        int32_t number;
        if (extern_value_room(value) == 0)
            return parse_error(parser, "this is beyond %s[%u], the last element", variable->name,
                               variable->size - 1);
        if (!take_named_number(parser, "value", &number))
            return false;
        APPEND(&value->numbers, number);
    } while (variable->kind == VFD_EXTERN_ARRAY && *next_word(parser));
    return true;
}

static bool parse_set(struct parser *parser, struct event *event)
{
    struct error error;
    if (!parser->program)
        return parse_error(parser, "'set' is for a program's extern variable, and no program runs");
    if (!*next_word(parser))
        return parse_error(parser, "expected the name of an extern variable");
    if (!extern_value_begin(&event->value, parser->program, buffer_string(&parser->word), &error))
        return parse_error(parser, "%s", error.message);
    next_word(parser);
    return event->value.variable.kind == VFD_EXTERN_STRING ? take_string(parser, &event->value.text)
                                                           : take_values(parser, &event->value);
}

static const struct {
    const char *name;
    bool (*parse)(struct parser *parser, struct event *event);
} kinds[] = {
    [EVENT_PRESS] = {"press", parse_press},       [EVENT_TOUCH] = {"touch", parse_touch},
    [EVENT_RELEASE] = {"release", parse_release}, [EVENT_PORT] = {"port", parse_port},
    [EVENT_SEND] = {"send", parse_send},          [EVENT_SET] = {"set", parse_set},
};

static bool parse_kind(struct parser *parser, struct event *event)
{
    struct suggestion suggestion = {.typed = buffer_string(&parser->word)};
    suggest(&suggestion, "expect");
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (os_equal_ignoring_case(suggestion.typed, kinds[i].name)) {
            event->kind = (enum event_kind)i;
            return true;
        }
        suggest(&suggestion, kinds[i].name);
    }
    if (*suggestion.typed && suggestion.best)
        return parse_error(parser, "unknown event '%s'; did you mean '%s'?", suggestion.typed,
                           suggestion.best);
    return parse_error(parser,
                       "expected 'press', 'touch', 'release', 'port', 'send', 'set' or 'expect'");
}

static bool word_is(struct parser *parser, const char *word)
{
    return os_equal_ignoring_case(buffer_string(&parser->word), word);
}

static bool take_filled_string(struct parser *parser, struct buffer *string)
{
    return take_string(parser, string) &&
           (string->size > 0 || parse_error(parser, "this string is empty"));
}

/* A picture's name is relative to the folder of the events file. */
static bool take_picture(struct parser *parser, struct check *check)
{
    const char *file = parser->place.source->name;
    if (!*next_word(parser))
        return parse_error(parser, "expected the name of a PNG picture");
    if (parser->word.data[0] != '"')
        buffer_append(&check->data, buffer_bytes(&parser->word));
    else if (!take_filled_string(parser, &check->data))
        return false;
    const char *name = buffer_string(&check->data);
    if (path_is_dash(name))
        return parse_error(parser, "expected the name of a PNG picture");
    check->path =
        format_string("%.*s%s", *name == '/' ? 0 : (int)(path_base_name(file) - file), file, name);
    return true;
}

static bool take_text(struct parser *parser, struct check *check)
{
    next_word(parser);
    return take_filled_string(parser, &check->data);
}

static bool take_replies(struct parser *parser, struct check *check)
{
    if (check->is_negated)
        return true;
    next_word(parser);
    return take_bytes(parser, &check->data);
}

/* As in a source, the value may be left out, and is then 0. */
static bool take_emit(struct parser *parser, struct check *check)
{
    if (!parser->program)
        return parse_error(parser, "only a program can emit, and no program runs");
    if (check->is_negated)
        return true;
    next_word(parser);
    return take_named_number(parser, "number", &check->emit.id) &&
           (!*next_word(parser) || take_named_number(parser, "value", &check->emit.value));
}

static bool take_byte_limit(struct parser *parser, struct check *check)
{
    if (check->is_negated)
        return true;
    next_word(parser);
    return take_number(parser, "number of bytes", 0, INT32_MAX, &check->byte_limit);
}

static const struct {
    const char *name;
    bool (*parse)(struct parser *parser, struct check *check);
} check_kinds[] = {
    [CHECK_PICTURE] = {"picture", take_picture}, [CHECK_TEXT] = {"text", take_text},
    [CHECK_REPLIES] = {"replies", take_replies}, [CHECK_EMIT] = {"emit", take_emit},
    [CHECK_BYTES] = {"bytes", take_byte_limit},
};

static bool parse_check(struct parser *parser, struct check *check)
{
    next_word(parser);
    check->is_negated = word_is(parser, "no");
    if (check->is_negated)
        next_word(parser);

    for (size_t i = 0; i < COUNT_OF(check_kinds); i++) {
        if (word_is(parser, check_kinds[i].name) && !(check->is_negated && i == CHECK_PICTURE)) {
            check->kind = (enum check_kind)i;
            return check_kinds[i].parse(parser, check);
        }
    }
    if (check->is_negated)
        return parse_error(parser, "expected 'text', 'replies', 'emit' or 'bytes'");
    return parse_error(parser, "expected 'picture', 'text', 'replies', 'emit', 'bytes' or 'no'");
}

static bool end_line(struct parser *parser)
{
    return !*next_word(parser) || parse_error(parser, "expected the end of the line");
}

static void check_free(struct check *check)
{
    buffer_free(&check->data);
    free(check->path);
}

static bool add_check(struct parser *parser, int64_t time, struct events *events)
{
    struct check check = {time, .place = parser->place};
    if (!parse_check(parser, &check) || !end_line(parser)) {
        check_free(&check);
        return false;
    }
    APPEND(&events->checks, check);
    return true;
}

static void event_free(struct event *event)
{
    buffer_free(&event->data);
    extern_value_free(&event->value);
}

static bool add_event(struct parser *parser, int64_t time, struct events *events)
{
    struct event event = {time, .place = parser->place};
    if (!parse_kind(parser, &event) || !kinds[event.kind].parse(parser, &event) ||
        !end_line(parser)) {
        event_free(&event);
        return false;
    }
    APPEND(events, event);
    return true;
}

/* Starts with the first word of the line as the current word. */
static bool parse_line(struct parser *parser, struct events *events)
{
    int64_t time;
    if (!parse_time(buffer_string(&parser->word), &time))
        return parse_error(parser, "expected a time with its unit, such as 500ms or 1.5s");
    if (time < parser->time)
        return parse_error(parser,
                           "this is earlier than the event before; times count from power-on");
    next_word(parser);
    if (!(word_is(parser, "expect") ? add_check : add_event)(parser, time, events))
        return false;
    parser->time = time;
    return true;
}

bool events_parse(const struct source *source, const struct model *model,
                  const struct program *program, const struct constants *constants,
                  struct events *events, struct diagnostics *diagnostics)
{
    struct parser parser = {model, program, constants, diagnostics};
    bool ok = true;
    FOR_EACH (const uint32_t, line, &source->lines) {
        parser.place = (struct location){source, *line};
        if (!*next_word(&parser))
            continue;
        parser.first_word = parser.place.offset;
        ok &= parse_line(&parser, events);
    }
    buffer_free(&parser.word);
    return ok;
}

void events_free(struct events *events)
{
    FOR_EACH (struct event, event, events)
        event_free(event);
    FOR_EACH (struct check, check, &events->checks)
        check_free(check);
    free(events->checks.items);
    free(events->items);
    *events = (struct events){0};
}

/* Number 0 stands for every switch and finger. */
static void release(struct module *module, int number)
{
    const struct model *model = module_model(module);
    for (int each = 1; each <= model_touch_switch_count(model); each++) {
        if (number == each || number == 0)
            module_touch_switch(module, each, false);
    }
    for (int each = 1; each <= finger_count(model); each++) {
        if (number == each || number == 0)
            module_release(module, each);
    }
}

bool event_is_too_soon(const struct event *event, const struct module *module)
{
    if (event->kind != EVENT_PRESS && event->kind != EVENT_RELEASE)
        return false;
    for (int each = 1; each <= model_touch_switch_count(module_model(module)); each++) {
        if ((event->number == each || event->number == 0) &&
            module_is_debouncing(module, each, event->kind == EVENT_RELEASE))
            return true;
    }
    return false;
}

void event_apply(const struct event *event, struct module *module)
{
    switch (event->kind) {
    case EVENT_PRESS:
        module_touch_switch(module, event->number, true);
        break;
    case EVENT_TOUCH:
        module_touch(module, event->number, event->x, event->y);
        break;
    case EVENT_RELEASE:
        release(module, event->number);
        break;
    case EVENT_PORT:
        module_drive_port(module, event->number, event->levels);
        break;
    case EVENT_SEND:
        module_receive(module, buffer_bytes(&event->data));
        break;
    case EVENT_SET:
        break;
    }
}
