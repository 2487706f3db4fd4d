/* Gathers a source's messages, and writes them as a .pot file. The file has no date, so it changes
 * only when the source does. */
#include "compiler/catalog/catalog.h"

#include <stdlib.h>
#include <string.h>

struct template_entry {
    struct message message;
    struct buffer comments, references; /* as lines of the file */
};

/* msginit fills in the fields that are empty or in capitals. */
static const char header[] = "#, fuzzy\n"
                             "msgid \"\"\n"
                             "msgstr \"\"\n"
                             "\"Project-Id-Version: PACKAGE VERSION\\n\"\n"
                             "\"PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE\\n\"\n"
                             "\"Last-Translator: FULL NAME <EMAIL@ADDRESS>\\n\"\n"
                             "\"Language-Team: LANGUAGE <LL@li.org>\\n\"\n"
                             "\"Language: \\n\"\n"
                             "\"MIME-Version: 1.0\\n\"\n"
                             "\"Content-Type: text/plain; charset=UTF-8\\n\"\n"
                             "\"Content-Transfer-Encoding: 8bit\\n\"\n";
static const char plural_field[] = "\"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\\n\"\n";

static const char *keep(struct template *template, const char *text)
{
    return text ? arena_string(&template->arena, text) : NULL;
}

static struct template_entry *entry_for(struct template *template, struct message message)
{
    const struct bytes key = message_key(message, &template->arena);
    struct template_entry *entry = map_get(&template->by_key, key);
    if (entry)
        return entry;
    entry = arena_allocate(&template->arena, sizeof *entry);
    entry->message.context = keep(template, message.context);
    entry->message.text = keep(template, message.text);
    map_put(&template->by_key, key, entry);
    APPEND(&template->entries, entry);
    return entry;
}

/* Takes ownership of the line. */
static void add_once(struct buffer *lines, char *line)
{
    if (!strstr(buffer_string(lines), line))
        buffer_printf(lines, "%s", line);
    free(line);
}

bool template_add(struct template *template, struct message message, const char *path, int line,
                  struct bytes comment, struct error *error)
{
    struct template_entry *entry = entry_for(template, message);
    const char *plural = entry->message.plural;
    if (plural && message.plural && strcmp(plural, message.plural) != 0) {
        error_set(error, STATUS_BAD_INPUT, "elsewhere the plural of this text is \"%s\"", plural);
        return fail_note(error, "give one of the two a 'context'");
    }
    entry->message.plural = plural ? plural : keep(template, message.plural);
    if (comment.size > 0)
        add_once(&entry->comments,
                 format_string("#. %.*s\n", (int)comment.size, (const char *)comment.data));
    add_once(&entry->references,
             format_string("#: %.*s:%d\n", (int)strcspn(path, "\n"), path, line));
    return true;
}

static void put_string(struct buffer *out, const char *keyword, const char *text)
{
    if (!text)
        return;
    buffer_printf(out, "%s \"", keyword);
    for (; *text; text++) {
        if (*text == '\n' || *text == '\t')
            buffer_printf(out, "\\%c", *text == '\n' ? 'n' : 't');
        else if ((uint8_t)*text < ' ')
            buffer_printf(out, "\\%03o", (unsigned)*text);
        else
            buffer_printf(out, "%s%c", *text == '"' || *text == '\\' ? "\\" : "", *text);
    }
    buffer_printf(out, "\"\n");
}

static void put_entry(struct buffer *out, const struct template_entry *entry)
{
    const struct message message = entry->message;
    const struct bytes any = {0};
    buffer_put(out, '\n');
    buffer_append(out, buffer_bytes(&entry->comments));
    buffer_append(out, buffer_bytes(&entry->references));
    if (has_placeholder(message.text, any) || has_placeholder(message.plural, any))
        buffer_printf(out, "#, python-brace-format\n");
    put_string(out, "msgctxt", message.context);
    put_string(out, "msgid", message.text);
    put_string(out, "msgid_plural", message.plural);
    buffer_printf(out, "%s", message.plural ? "msgstr[0] \"\"\nmsgstr[1] \"\"\n" : "msgstr \"\"\n");
}

void template_write(const struct template *template, struct buffer *out)
{
    bool has_plural = false;
    FOR_EACH (struct template_entry *const, entry, &template->entries)
        has_plural |= (*entry)->message.plural != NULL;
    buffer_printf(out, "%s%s", header, has_plural ? plural_field : "");
    FOR_EACH (struct template_entry *const, entry, &template->entries)
        put_entry(out, *entry);
}

void template_free(struct template *template)
{
    FOR_EACH (struct template_entry *, entry, &template->entries) {
        buffer_free(&(*entry)->comments);
        buffer_free(&(*entry)->references);
    }
    free(template->entries.items);
    map_free(&template->by_key);
    arena_free(&template->arena);
}
