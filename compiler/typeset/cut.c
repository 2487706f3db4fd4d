/* Cuts a line to the width of its box, between two characters. stdlib/builtin/text.vfd does the
 * same for a string variable. */
#include "compiler/typeset/typeset.h"

#include "lib/support/unicode.h"

bool has_variable(const struct text *text)
{
    bool has = text->kind == TEXT_VARIABLE;
    for (size_t i = 0; !has && i < part_count(text); i++)
        has = has_variable(&text->parts[i]);
    return has;
}

static struct bytes mark_for(const struct pen *pen, const struct box *box)
{
    struct letter letter;
    if (box->overflow != OVERFLOW_ELLIPSIS)
        return bytes_of_string("");
    return bytes_of_string(is_stamped(pen->font) && find_letter(pen, ELLIPSIS, &letter) ? "…"
                                                                                        : "...");
}

size_t cluster_size(struct bytes string)
{
    struct bytes rest = string;
    for (uint32_t character, next; utf8_next(&rest, &character);) {
        if (!utf8_next(&(struct bytes){rest.data, rest.size}, &next) ||
            !splits_cluster(character, next))
            return string.size - rest.size;
    }
    return string.size;
}

static struct bytes fitting_start(const struct pen *pen, struct bytes string, int32_t room)
{
    size_t size = 0;
    while (size < string.size && !pen->out->failed) {
        const size_t longer = size + cluster_size(bytes_from(string, size));
        if (measure_string(pen, bytes_slice(string, 0, longer)) > room)
            break;
        size = longer;
    }
    return bytes_slice(string, 0, size);
}

/* An ellipsis shows that the author expects a cut, so only the other kind gets a warning. */
static struct bytes cut_string(const struct pen *pen, struct bytes string, int32_t room,
                               struct bytes mark)
{
    const int32_t width = measure_string(pen, string);
    if (width <= room)
        return string;
    struct buffer cut = buffer_copy(string);
    if (mark.size == 0 && !pen->is_tentative)
        lower_warning(pen->out, WARNING_CLIPPED,
                      "\"%s\" is %d dots wide, and its box has room for %d, so it is cut off",
                      buffer_string(&cut), width, room);
    if (measure_string(pen, mark) > room)
        mark.size = 0;
    cut.size = fitting_start(pen, string, room - measure_string(pen, mark)).size;
    buffer_append(&cut, mark);
    string = arena_copy(pen->out->lowering->arena, buffer_bytes(&cut));
    buffer_free(&cut);
    return string;
}

/* Cuts the strings in `text` to `room`, and returns the least and the most that it may then take.
 * In a sequence, a string has the room that the parts before it leave at best. */
static struct span cut_strings(const struct pen *pen, struct text *text, int32_t room,
                               struct bytes mark)
{
    if (text->kind == TEXT_STRING) {
        text->string = cut_string(pen, text->string, room, mark);
        const int32_t width = measure_string(pen, text->string);
        return (struct span){width, width};
    }
    if (part_count(text) == 0)
        return (struct span){0, text->kind == TEXT_SEQUENCE ? 0 : COORDINATE_LIMIT + 1};

    const struct text *parts = text->parts;
    text->parts = arena_allocate(pen->out->lowering->arena, text->count * sizeof *parts);
    const bool is_choice = text->kind == TEXT_CHOICE;
    struct span all = {is_choice ? room : 0, 0};
    for (size_t i = 0; i < text->count; i++) {
        text->parts[i] = parts[i];
        const struct span part =
            cut_strings(pen, &text->parts[i], is_choice ? room : room - all.min, mark);
        all.min = is_choice ? MIN(all.min, part.min) : all.min + part.min;
        all.max = is_choice ? MAX(all.max, part.max) : MIN(all.max + part.max, INT32_MAX / 2);
    }
    return all;
}

struct text cut_to_box(const struct pen *pen, const struct text *text, const struct box *box,
                       bool *may_overflow)
{
    struct text cut = *text;
    require_known_size(pen);
    if (text->kind == TEXT_VARIABLE)
        cut_variable(pen, &cut.variable, box->width, mark_for(pen, box));
    else if (!is_constant(box->width))
        *may_overflow = true;
    else
        *may_overflow =
            cut_strings(pen, &cut, box->width.number, mark_for(pen, box)).max > box->width.number;
    return cut;
}
