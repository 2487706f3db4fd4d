/* Detects the model that a raw stream is for, by decoding it as each model and counting faults. */
#pragma once

#include "linker/dump/dump.h"

struct models {
    struct model *items;
    size_t count;
    size_t capacity;
};

/* Returns every model, and then each variant with another command set, such as a GU-39xx with
 * `dma`. The caller frees the items. */
struct models models_with_variants(void);

/* Fails, asking for --model and naming the likeliest families. */
bool refuse_without_model(struct bytes stream, struct error *error);
/* Warns if another model reads `stream` far better than the dump's own. */
void warn_of_better_model(struct dump *dump, struct bytes stream);
