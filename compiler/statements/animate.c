/* `animate`, and the macro that `run` makes of an animation. Both are `draw` and `wait` in turn. */
#include "compiler/statements/statements.h"

#include <stdlib.h>

/* An argument that the source left out has no location. */
struct playback {
    struct list frames;
    struct argument x, y, time;
};

static void play(struct call *call, const struct playback *playback)
{
    const struct location here = call->arguments[0].location;
    for (size_t i = 0; i < playback->frames.count; i++) {
        const struct value *frame = &playback->frames.items[i];
        const struct argument place[] = {{*frame, here}, playback->x, playback->y};
        const struct argument time = {{VALUE_TIME, .number = frame->item->milliseconds}, here};
        run_statement(call, "draw", place, COUNT_OF(place));
        run_statement(call, "wait", playback->time.location.source ? &playback->time : &time, 1);
    }
}

static bool require_times(struct call *call, struct list frames, const char *cure)
{
    for (size_t i = 0; i < frames.count; i++) {
        if (frames.items[i].item->milliseconds > 0)
            continue;
        refuse(call, call->slots[0].name,
               "only the frames of an animated GIF have their own times");
        add_note(call, call->slots[0].name, "%s", cure);
        return false;
    }
    return true;
}

static struct value run_animate(struct call *call)
{
    const struct value frames = argument_named(call, "frames")->value;
    if (!is_frames(frames)) {
        refuse(call, "frames",
               "'frames' of 'animate' must be a list of images, known when compiling");
        if (frames.kind == VALUE_IMAGE)
            report_note(call->out.lowering->reporter, frames.item->section.origin.location,
                        "this is one picture; 'columns' or 'rows' cuts a sheet into frames");
        return ERROR_VALUE;
    }
    if (is_given(call, "time") ||
        require_times(call, frames.list, "give one for each frame, as in 'time: 100ms'"))
        play(call, &(struct playback){frames.list, *argument_named(call, "x"),
                                      *argument_named(call, "y"), *argument_named(call, "time")});
    return NOTHING;
}

static struct item *make_macro(struct call *call, struct list frames)
{
    struct lowering *lowering = call->out.lowering;
    char *name = format_string("%s[animation]", frames.items[0].item->section.symbol.name);
    struct item *macro = new_item(lowering, name, call->out.location,
                                  lowering->model->macro_slots > 0 ? SYMBOL_MACRO : SYMBOL_STREAM);
    free(name);
    macro->section.flags = SECTION_LOCAL;

    struct call in_macro = *call;
    const struct argument zero = {number_value(0), call->arguments[0].location};
    in_macro.out = emitter_for(new_code(lowering, macro), call->out.name, call->out.location);
    play(&in_macro, &(struct playback){frames, zero, zero});
    call->out.failed |= in_macro.out.failed;
    code_finish(macro->code, &macro->section.contents);
    macro->section.symbol.size = (int32_t)macro->section.contents.data.size;
    return macro;
}

struct value animation_macro(struct call *call, struct list frames)
{
    if (!require_times(call, frames, "put animate(…, time: 100ms) in a macro, and run that"))
        return ERROR_VALUE;

    /* Macro slots are few, so every `run` of the same frames shares one. */
    struct lowering *lowering = call->out.lowering;
    struct buffer key = {0};
    for (size_t i = 0; i < frames.count; i++)
        buffer_printf(&key, "%d ", frames.items[i].item->index);
    struct item *macro = map_get(&lowering->derived_items, buffer_bytes(&key));
    if (!macro) {
        macro = make_macro(call, frames);
        map_put(&lowering->derived_items, arena_copy(lowering->arena, buffer_bytes(&key)), macro);
    }
    buffer_free(&key);
    return call->out.failed ? ERROR_VALUE : (struct value){VALUE_MACRO, .item = macro};
}

const struct statement animation_statements[] = {
    {"animate", run_animate,
     SLOTS({"frames"}, {"x", OPTIONAL}, {"y", OPTIONAL}, {"time", BY_NAME})},
    {0},
};
