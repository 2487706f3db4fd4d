/* Parses a .po file with libgettextpo.
 *
 * The library keeps its state in globals, gives its error handlers no context, and exits on some
 * errors. So it runs in a child process, which writes what it finds as fields that end in a NUL.
 * Each field starts with a letter that says what it is. */
#include "compiler/catalog/catalog.h"
#include "lib/support/loader.h"

#if HAVE_GETTEXTPO

#include "lib/os/filter.h"
#include "lib/support/file.h"

#include <errno.h>
#include <gettext-po.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* po_file_read is a macro for po_file_read_v3, or for a later version. */
#define AFTER_EXPANDING(X, function) X(function)
// clang-format off
#define GETTEXTPO_FUNCTIONS(X)                                                             \
    AFTER_EXPANDING(X, po_file_read) X(po_message_iterator) X(po_next_message)             \
    X(po_message_msgctxt) X(po_message_msgid) X(po_message_msgid_plural)                   \
    X(po_message_msgstr) X(po_message_msgstr_plural) X(po_message_is_fuzzy)                \
    X(po_message_is_obsolete)
// clang-format on

struct gettextpo {
    GETTEXTPO_FUNCTIONS(POINTER_TO)
};

static DEFINE_LOADER(gettextpo, GETTEXTPO, "translations");

enum field {
    FIELD_TEXT = 't', /* starts an entry */
    FIELD_CONTEXT = 'c',
    FIELD_PLURAL = 'p',
    FIELD_FUZZY = 'z',
    FIELD_FORM = 'f',
    FIELD_ERROR = '!', /* a line number, a space and a message */
    FIELD_END = '.',
};

enum { SECONDS_LIMIT = 10, OUTPUT_LIMIT = 64 << 20 };

static void put_field(enum field field, const char *text)
{
    if (text)
        printf("%c%s%c", field, text, '\0');
}

/* The first error ends the child. Warnings are about the character set, which catalog.c checks. */
static void on_problem(int severity, po_message_t message, const char *file, size_t line,
                       size_t column, int is_multiline, const char *text)
{
    if (severity == PO_SEVERITY_WARNING)
        return;
    printf("%c%zu %s%c", FIELD_ERROR, file && line != (size_t)-1 ? line : 0, text, '\0');
    fflush(stdout);
    _Exit(EXIT_SUCCESS);
}

static void on_conflict(int severity, po_message_t message, const char *file, size_t line,
                        size_t column, int is_multiline, const char *text, po_message_t other,
                        const char *other_file, size_t other_line, size_t other_column,
                        int other_is_multiline, const char *other_text)
{
    on_problem(severity, message, file, line, column, is_multiline, text);
}

static void put_entry(const struct gettextpo *library, po_message_t message)
{
    const char *plural = library->po_message_msgid_plural(message);
    put_field(FIELD_TEXT, library->po_message_msgid(message));
    put_field(FIELD_CONTEXT, library->po_message_msgctxt(message));
    put_field(FIELD_PLURAL, plural);
    put_field(FIELD_FUZZY, library->po_message_is_fuzzy(message) ? "" : NULL);
    put_field(FIELD_FORM, plural ? NULL : library->po_message_msgstr(message));
    for (int i = 0; plural && i < FORM_LIMIT; i++)
        put_field(FIELD_FORM, library->po_message_msgstr_plural(message, i));
}

static void parse_in_child(const void *context)
{
    const struct gettextpo *library = context;
    po_file_t file =
        library->po_file_read("-", &(struct po_xerror_handler){on_problem, on_conflict});
    po_message_iterator_t iterator = library->po_message_iterator(file, NULL);
    for (po_message_t message; (message = library->po_next_message(iterator));) {
        if (!library->po_message_is_obsolete(message))
            put_entry(library, message);
    }
    put_field(FIELD_END, "");
}

static bool refuse_file(const char *path, const char *report, struct error *error)
{
    char *text;
    const unsigned long line = strtoul(report, &text, 10);
    error_set(error, STATUS_BAD_INPUT, "%s:%lu:%.*s", path, MAX(line, 1), (int)strcspn(text, "\n"),
              text);
    if (strstr(text, "multibyte"))
        return fail_note(error, "the file is not in the 'charset' that its header declares");
    return false;
}

static void add_field(struct po_entry *last, enum field field, const char *text)
{
    if (field == FIELD_CONTEXT)
        last->message.context = text;
    if (field == FIELD_FORM && last->entry.form_count < FORM_LIMIT)
        last->entry.forms[last->entry.form_count++] = text;
    last->entry.has_plural |= field == FIELD_PLURAL;
    last->entry.is_fuzzy |= field == FIELD_FUZZY;
}

/* `fields` is followed by a NUL. */
static bool read_fields(struct bytes fields, const char *path, struct po_entries *entries,
                        struct error *error)
{
    const char *end = (const char *)fields.data + fields.size;
    for (const char *field = (const char *)fields.data; field < end; field += strlen(field) + 1) {
        if (*field == FIELD_END)
            return true;
        if (*field == FIELD_ERROR)
            return refuse_file(path, field + 1, error);
        if (*field == FIELD_TEXT)
            APPEND(entries, (struct po_entry){.message.text = field + 1});
        else if (entries->count > 0)
            add_field(LAST(entries), (enum field)field[0], field + 1);
    }
    return fail(error, STATUS_BAD_INPUT, "%s: libgettextpo could not read this file", path);
}

bool po_parse(struct bytes text, const char *path, struct arena *arena, struct po_entries *entries,
              struct error *error)
{
    struct gettextpo library;
    if (!gettextpo_load(&library, error))
        return false;
    const struct os_filter filter = {NULL,         text.data,      text.size, SECONDS_LIMIT,
                                     OUTPUT_LIMIT, parse_in_child, &library};
    struct os_filter_result result;
    if (!os_run_filter(&filter, &result))
        return fail(error, STATUS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));

    struct buffer output = read_and_close(result.output);
    output.size = result.end == OS_FILTER_DONE ? output.size : 0;
    const struct bytes fields = arena_copy(arena, buffer_bytes(&output));
    buffer_free(&output);
    return read_fields(fields, path, entries, error);
}

#else

bool po_parse(struct bytes text, const char *path, struct arena *arena, struct po_entries *entries,
              struct error *error)
{
    return fail_left_out(error, GETTEXTPO, "translations");
}

#endif
