/* Places in a source, as an object file records them. */
#pragma once

#include "linker/object.h"

/* The caller frees its text, which is like "screen.vfd:12". */
struct origin new_origin(struct location location);
/* Replaces what a string in an object cannot hold with '?', and returns `text`. */
char *make_printable(char *text);
