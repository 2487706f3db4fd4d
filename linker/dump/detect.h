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

enum stream_fit {
    STREAM_FITS,
    STREAM_FOR_SIBLING,  /* another model of the family */
    STREAM_FOR_STRANGER, /* another family, or another mode such as packets */
};

/* Says whether another model reads `stream` far better. If so, `remark` gets a sentence on it. */
enum stream_fit stream_fit(const struct model *model, struct bytes stream, struct buffer *remark);
