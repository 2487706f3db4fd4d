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

static void open_next_tag(struct markup *markup)
{
    struct bytes *rest = &markup->rest;
    skip_past(rest, "<");
    if (skip(rest, "!--")) {
        skip_past(rest, "-->");
    } else if (skip(rest, "![CDATA[")) {
        skip_past(rest, "]]>");
    } else if (skip(rest, "?")) {
        skip_past(rest, "?>");
    } else if (!skip(rest, "!") && !skip(rest, "/")) {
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

bool markup_next(struct markup *markup)
{
    while (markup->rest.size > 0) {
        if (markup->is_in_tag && take_attribute(markup))
            return true;
        markup->is_in_tag = false;
        open_next_tag(markup);
    }
    return false;
}
