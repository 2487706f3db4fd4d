#include "lib/image/hold.h"

#include "lib/target/decode.h"
#include "lib/target/setting.h"

struct hold hold_merge(struct hold a, struct hold b)
{
    return (struct hold){MAX(a.busy_us, b.busy_us), MAX(a.deaf_us, b.deaf_us),
                         a.sleeps || b.sleeps};
}

bool hold_is_none(struct hold hold)
{
    return hold.busy_us == 0 && !hold.sleeps;
}

static struct decoded take_piece(const struct model *model, struct bytes *rest)
{
    const struct decoded piece = decode(&(struct context){.model = model}, *rest);
    *rest = bytes_from(*rest, piece.size);
    return piece;
}

/* A wait is the host's chance to end the macro, so a font that loads after one needs no pause. A
 * blink counts on every family: a GU-3900B, which passes for a GU-39xx, finishes it too. */
static struct hold macro_hold(const struct model *model, struct bytes rest)
{
    struct hold hold = {0};
    bool has_waited = false;
    while (rest.size > 0) {
        const struct decoded piece = take_piece(model, &rest);
        if (piece.kind != DECODED_COMMAND)
            continue;
        const struct duration duration = command_duration(piece.command, model, &piece.arguments);
        if (piece.command->operation == OP_BLINK)
            hold.busy_us += duration_busy_us(duration);
        else
            has_waited |= duration_busy_us(duration) > 0;
        hold.busy_us += duration.deaf_us;
        if (duration.deaf_us > 0 && !has_waited)
            hold.deaf_us = hold.busy_us;
        hold.sleeps |= duration.sleeps;
    }
    return hold;
}

static struct hold stored_hold(const struct model *model, const struct macro *macro)
{
    return macro->number & PROGRAM_MACRO_FLAG ? (struct hold){0}
                                              : macro_hold(model, buffer_bytes(&macro->data));
}

struct hold image_hold(const struct image *image)
{
    const struct model *model = &image->model;
    struct hold hold = {0};
    FOR_EACH (const struct macro, macro, &image->macros)
        hold = hold_merge(hold, stored_hold(model, macro));
    for (struct bytes rest = buffer_bytes(&image->live); rest.size > 0;) {
        const struct decoded piece = take_piece(model, &rest);
        if (piece.kind == DECODED_COMMAND && (piece.command->operation == OP_STORE_MACRO ||
                                              piece.command->operation == OP_DEFINE_RAM_MACRO))
            hold = hold_merge(hold, macro_hold(model, piece.arguments.data));
    }
    return hold;
}

struct hold autostart_hold(const struct image *image, int32_t autostart)
{
    struct hold hold = {0};
    FOR_EACH (const struct macro, macro, &image->macros) {
        if (macro_slot(macro) != RAM_MACRO &&
            (macro_slot(macro) == autostart || autostart == AUTOSTART_BY_PORT))
            hold = hold_merge(hold, stored_hold(&image->model, macro));
    }
    return hold;
}
