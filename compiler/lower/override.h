/* Sets modes: for good, or for one statement and then back again. */
#pragma once

#include "compiler/lower/lowering.h"

/* The modes that a statement has changed and must put back. Starts zeroed. */
struct overrides {
    const struct override *last; /* the top of a stack in the lowering's arena; or NULL */
};

enum { WHITE = 0xFFFFFF, NO_COLOR = -1, TRANSPARENT = -2 };

/* Returns a mode's value: a constant, or a copy of its shadow if it depends on the path. */
struct operand current_mode(struct emitter *out, enum operation operation);
/* Reports an error if the mode depends on the path that a program has taken. */
void require_known_mode(struct emitter *out, enum operation operation);
/* Sets a mode for good, unless it is known to be so already. */
void ensure_mode(struct emitter *out, enum operation operation, int32_t value);
/* Both set a mode until restore_modes. If the code has not set that mode yet, override_mode assumes
 * its power-on value and may send nothing; force_mode sends the command anyway. */
void override_mode(struct emitter *out, struct overrides *overrides, enum operation operation,
                   int32_t value);
void force_mode(struct emitter *out, struct overrides *overrides, enum operation operation,
                int32_t value);
void override_color(struct emitter *out, struct overrides *overrides, struct operand color);
/* Either may be NO_COLOR, to leave it as it is, and the background may be TRANSPARENT. */
void override_text_colors(struct emitter *out, struct overrides *overrides, struct operand color,
                          struct operand background);
void restore_modes(struct emitter *out, struct overrides *overrides);

/* These take a colour as 0xRRGGBB. The first returns it as the model's commands take it. */
struct operand wire_color(struct emitter *out, struct operand color);
struct operand brightness_of(struct builder *builder, struct operand color);
