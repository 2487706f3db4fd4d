/* What a macro leaves behind in a module, and the commands that undo it.
 *
 * The host's next byte may end a macro after any of its commands, and the modes then stay as they
 * are (DS-1900-0002 5.2.9.2). So a macro that draws a masked picture may leave `mix(and)`, although
 * it puts the mix back before its end. All of this reads finished bytes, so the linker can use it
 * on a macro from any object. */
#pragma once

#include "lib/image/image.h"
#include "lib/target/setting.h"

/* What a module remembers from one command to the next. Each entry has the first arguments of the
 * last command with that operation, but for these:
 *
 *     OP_SELECT_WINDOW   the current window, whatever made it so
 *     OP_CURSOR          1 if the base window's cursor is in the hidden area
 *     OP_OVERWRITE_MODE  the operation that has set the base window's scroll mode
 *     OP_BLINK           1 if the screen blinks without end
 */
struct conditions {
    int32_t of[OP_COUNT][3];
};

/* Returns those of a module as it is shipped, just powered on. */
struct conditions conditions_as_shipped(const struct model *model);
/* Makes power-on conditions those of a module that has this memory switch. */
void conditions_set_switch(struct conditions *power_on, const struct model *model,
                           struct memory_switch memory_switch);
/* Returns those of a module that has the image's memory switches. */
struct conditions conditions_at_power_on(const struct image *image);
/* Follows a stream, which starts at power-on, to its end. */
struct conditions conditions_after(const struct model *model, const struct conditions *power_on,
                                   struct bytes stream);
/* Returns the mode to which the switch gives a value that is not the factory's, or OP_NONE. */
enum operation mode_changed_by(const struct model *model, struct memory_switch memory_switch);
/* True for a mode that affects what is drawn. Those of the touch panel are left to the macro. */
bool is_drawing_mode(const struct model *model, enum operation operation);
/* True if the module starts its power-on macro anew after this command. */
bool restarts_autostart(const struct model *model, const struct command *command);
/* True if this value of the autostart switch may start the macro in `slot`. */
bool autostart_chooses(int32_t autostart, int slot);
/* True if the byte that ends a macro may not be read as input too. */
bool may_lose_ending_byte(const struct model *model);

/* The conditions that must be put back, by their operations. OP_CLEAR stands for the clearing that
 * the end of a macro may have done in the wrong window or the wrong colour. */
struct leftovers {
    bool has[OP_COUNT];
    bool may_lose_byte; /* so a 00h must end the macro */
};

/* False if at most the 00h is needed. */
bool changes_conditions(const struct leftovers *leftovers);

/* Adds what a macro that starts in `before` may leave, wherever it is ended. */
void find_leftovers(const struct model *model, const struct conditions *before, struct bytes macro,
                    bool is_autostart, struct leftovers *leftovers);
/* Returns what one whole pass of a macro leaves and the next would use. */
struct leftovers leftovers_of_pass(const struct model *model, const struct conditions *power_on,
                                   struct bytes macro);
/* Returns a mode that a macro changes and never uses, but that the stream `after` it does use; or
 * else OP_NONE. NULL stands for a program, which may use any. */
enum operation mode_set_for_others(const struct model *model, const struct conditions *before,
                                   struct bytes macro, const struct bytes *after);
/* Appends the commands that bring those conditions back to `before`. */
void undo_leftovers(const struct model *model, const struct conditions *before,
                    const struct leftovers *leftovers, struct buffer *out);

/* Adds such commands to the live stream wherever a byte of it ends one of the image's macros. With
 * `program_follows`, the end of the stream counts as such a byte for the power-on macro. */
void undo_macros_in_live_stream(struct image *image, bool program_follows);
