/* Finds the codes of Unicode text in a module's built-in fonts. */
#pragma once

#include "compiler/lower/lower.h"

/* Takes a run of codes that are right under the modes as they now are. */
typedef void code_writer(struct call *call, struct bytes codes, void *context);

/* Sets the code page, international set or two-byte mode that each character needs, as seldom as
 * it can, and hands the codes to `write`. A character that no font has is an error. */
void write_encoded(struct call *call, struct bytes text, code_writer *write, void *context);
