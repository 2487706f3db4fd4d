/* The models of each family. Every list ends with an empty row. */
#pragma once

#include "lib/target/model.h"

extern const struct model gu_d_models[], gu_39xx_models[], gu_3900b_models[], gu_7000_models[],
    gt_cp_models[], lc070_models[];
/* Any other GU-7000, whose sizes come from its options. */
extern const struct model gu_7000_sibling;

#define MODEL_FIELD(field) #field, offsetof(struct model, field)
extern const struct choice truth_values[];

/* The sizes of LC070's coloured characters, by the number that each has on the wire. */
enum { GLYPH_SIZE_COUNT = 4 };
extern const struct cell lc070_glyph_sizes[GLYPH_SIZE_COUNT];
