/* Finds the attributes and the text in XML, and the links in CSS. It checks neither language, and
 * expands no entities. */
#pragma once

#include "lib/support/buffer.h"

/* Starts as {file}. The names are without their namespace prefixes, and text has no `name`.
 * <?xml-stylesheet ...?> is given as an element, but is not counted. */
struct markup {
    struct bytes rest;
    bool is_in_tag;
    size_t element_count; /* so far, which makes it 1 in the root */
    struct bytes element, name, value;
};

/* Moves to the next attribute or run of text. Returns false at the end. */
bool markup_next(struct markup *markup);

/* Moves `rest` past the next `keyword`, which is "@import" or "url(", and past the link that
 * follows it. `link` gets that without its quotes. Returns false at the end. */
bool css_next_link(struct bytes *rest, const char *keyword, struct bytes *link);
