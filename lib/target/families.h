/* The models of each family. Every list ends with an empty row. */
#pragma once

#include "lib/target/model.h"

extern const struct model gu_d_models[], gu_39xx_models[], gu_3900b_models[], gu_7000_models[],
    gt_cp_models[], lc070_models[];
/* Any other GU-7000, whose sizes come from its options. */
extern const struct model gu_7000_sibling;
extern const struct family gu_7000_family, gu_79xx_family;

struct part_number;
/* Fills in all but the name of a GU-7000 or a GU-79xx. False if the part is neither. */
bool gu_7000_find(const struct part_number *part, struct model *model);
/* Gives one of the family's known part numbers. If it has too few, takes their count from `*index`
 * and returns false. */
bool gu_7000_known_at(const struct family *family, size_t *index, struct model *model);

#define MODEL_FIELD(field) #field, offsetof(struct model, field)
extern const struct choice truth_values[];

/* The sizes of LC070's coloured characters, by the number that each has on the wire. */
enum { GLYPH_SIZE_COUNT = 4 };
extern const struct cell lc070_glyph_sizes[GLYPH_SIZE_COUNT];
