/* Finds the attributes in XML. It does not check the XML, and expands no entities. */
#pragma once

#include "lib/support/buffer.h"

/* Starts as {file}. The names are without their namespace prefixes. */
struct markup {
    struct bytes rest;
    bool is_in_tag;
    size_t element_count; /* so far, which makes it 1 in the root */
    struct bytes element, name, value;
};

/* Moves to the next attribute. Returns false at the end. */
bool markup_next(struct markup *markup);
