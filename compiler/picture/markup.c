#include "compiler/picture/markup.h"

#include <string.h>

#define SPACES " \t\r\n"

/* Takes bytes from the front for as long as being in `set` is `wanted`. */
static struct bytes take_while(struct bytes *rest, const char *set, bool wanted)
{
    size_t size = 0;
    while (size < rest->size && (rest->data[size] && strchr(set, rest->data[size])) == wanted)
        size++;
    const struct bytes taken = bytes_slice(*rest, 0, size);
    *rest = bytes_from(*rest, size);
    return taken;
}

static bool skip(struct bytes *rest, const char *text)
{
    const bool found = bytes_start_with(*rest, bytes_of_string(text));
    if (found)
        *rest = bytes_from(*rest, strlen(text));
    return found;
}

static void skip_past(struct bytes *rest, const char *text)
{
    while (rest->size > 0 && !skip(rest, text)) {
        *rest = bytes_from(*rest, 1);
        take_while(rest, (char[]){text[0], 0}, false);
    }
}

static struct bytes take_local_name(struct bytes *rest)
{
    struct bytes name;
    do
        name = take_while(rest, SPACES ":=/<>", false);
    while (skip(rest, ":"));
    return name;
}

static void open_tag(struct markup *markup)
{
    struct bytes *rest = &markup->rest;
    skip(rest, "<");
    if (skip(rest, "!--")) {
        skip_past(rest, "-->");
    } else if (skip(rest, "?")) {
        markup->element = take_local_name(rest);
        markup->is_in_tag = bytes_equal(markup->element, bytes_of_string("xml-stylesheet"));
        if (!markup->is_in_tag)
            skip_past(rest, "?>");
    } else if (skip(rest, "!") || skip(rest, "/")) {
        markup->element = (struct bytes){0};
    } else {
        markup->element = take_local_name(rest);
        markup->element_count++;
        markup->is_in_tag = true;
    }
}

static bool take_attribute(struct markup *markup)
{
    struct bytes *rest = &markup->rest;
    take_while(rest, SPACES, true);
    markup->name = take_local_name(rest);
    take_while(rest, SPACES "=", true);
    const char *quote = skip(rest, "\"") ? "\"" : skip(rest, "'") ? "'" : NULL;
    if (!quote)
        return false;
    markup->value = take_while(rest, quote, false);
    return skip(rest, quote);
}

static bool take_text(struct markup *markup)
{
    const struct bytes start = markup->rest;
    if (skip(&markup->rest, "<![CDATA["))
        skip_past(&markup->rest, "]]>");
    else
        take_while(&markup->rest, "<", false);
    markup->name = (struct bytes){0};
    markup->value = bytes_slice(start, 0, start.size - markup->rest.size);
    return markup->value.size > 0;
}

bool markup_next(struct markup *markup)
{
    while (markup->rest.size > 0) {
        markup->is_in_tag = markup->is_in_tag && take_attribute(markup);
        if (markup->is_in_tag || take_text(markup))
            return true;
        open_tag(markup);
    }
    return false;
}

/* Inside XML, a quote may be written as an entity. */
static bool skip_quote(struct bytes *rest)
{
    return skip(rest, "\"") || skip(rest, "'") || skip(rest, "&quot;") || skip(rest, "&apos;");
}

bool css_next_link(struct bytes *rest, const char *keyword, struct bytes *link)
{
    while (!skip(rest, keyword)) {
        if (rest->size == 0)
            return false;
        if (skip(rest, "/*"))
            skip_past(rest, "*/");
        else
            *rest = bytes_from(*rest, 1);
    }
    take_while(rest, SPACES, true);
    skip(rest, "url(");
    take_while(rest, SPACES, true);
    const bool is_quoted = skip_quote(rest);
    *link = (struct bytes){rest->data, 0};
    for (; rest->size > 0 && (is_quoted ? !skip_quote(rest) : !strchr(SPACES ")", rest->data[0]));
         link->size++)
        *rest = bytes_from(*rest, 1);
    return true;
}
