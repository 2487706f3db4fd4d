/* A new value for an extern variable, as an events file or the input of `vfdflash --run` gives it:
 *
 *     volume 40
 *     levels 1 2 3       the first three elements
 *     levels[8] 5 6      two elements, from number 8 on
 *     title Ryūichi
 */
#pragma once

#include "lib/image/program.h"

/* Starts zeroed. Its owner calls extern_value_free. */
struct extern_value {
    struct program_extern variable;
    uint32_t first; /* the element of an array that `numbers` starts at */
    ARRAY(int32_t) numbers;
    struct buffer text;
};

/* Finds the variable that `target` names, as in "title" or "levels[8]". */
bool extern_value_begin(struct extern_value *value, const struct program *program,
                        const char *target, struct error *error);
/* Reads a 32-bit number, `true` or `false`. Returns false if `word` is none of those. */
bool parse_program_number(const char *word, int32_t *number);
/* Returns how many more numbers the variable can take. */
size_t extern_value_room(const struct extern_value *value);
void extern_value_set(const struct extern_value *value, struct vfd_runtime *runtime);
void extern_value_free(struct extern_value *value);
