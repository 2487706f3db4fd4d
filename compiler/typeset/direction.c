/* Keeps the direction of a text that is written in pieces: as several lines, or in a program as
 * several parts. Each piece is shaped on its own, and pieces are written from left to right. */
#include "compiler/text/bidi.h"
#include "compiler/typeset/typeset.h"

#include <stdlib.h>

/* Puts the invisible letter of that direction first. */
static struct bytes marked(const struct pen *pen, struct bytes string, bool is_right_to_left)
{
    struct buffer text = buffer_copy(bytes_of_string(is_right_to_left ? "\u200F" : "\u200E"));
    buffer_append(&text, string);
    string = arena_copy(pen->out->lowering->arena, buffer_bytes(&text));
    buffer_free(&text);
    return string;
}

void keep_direction(const struct pen *pen, struct bytes paragraph, struct text *lines, size_t count)
{
    if (!may_change_direction(paragraph))
        return;
    const bool is_right_to_left = first_direction(paragraph) == RIGHT_TO_LEFT;
    for (size_t i = 0; i < count; i++) {
        if (is_right_to_left != (first_direction(lines[i].string) == RIGHT_TO_LEFT))
            lines[i].string = marked(pen, lines[i].string, is_right_to_left);
    }
}

static bool may_run_right_to_left(const struct text *text)
{
    bool may = text->kind == TEXT_STRING && may_change_direction(text->string);
    for (size_t i = 0; !may && i < part_count(text); i++)
        may = may_run_right_to_left(&text->parts[i]);
    return may;
}

/* A number or a string variable has no direction. A choice has that of its first option with one.
 */
static enum writing_direction direction_of(const struct text *text)
{
    enum writing_direction direction =
        text->kind == TEXT_STRING ? first_direction(text->string) : NO_DIRECTION;
    for (size_t i = 0; direction == NO_DIRECTION && i < part_count(text); i++)
        direction = direction_of(&text->parts[i]);
    return direction;
}

/* Returns a copy whose parts may be changed. */
static struct text copy_of(const struct pen *pen, const struct text *text)
{
    struct text copy = *text;
    if (part_count(text) > 0)
        copy.parts = arena_allocate(pen->out->lowering->arena, text->count * sizeof *copy.parts);
    for (size_t i = 0; i < part_count(text); i++)
        copy.parts[i] = text->parts[i];
    return copy;
}

static void reverse(struct text *parts, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        const struct text kept = parts[i];
        parts[i] = parts[count - 1 - i];
        parts[count - 1 - i] = kept;
    }
}

static bool is_space(const struct text *text)
{
    return text->kind == TEXT_STRING && bytes_equal(text->string, BYTES(' '));
}

/* Reverses the parts. A stretch of them with no right-to-left letter keeps its own order, as the
 * hours, the colon and the minutes of a time must. */
static struct text from_right_to_left(const struct pen *pen, const struct text *text)
{
    struct text copy = copy_of(pen, text);
    if (copy.kind == TEXT_STRING && first_direction(copy.string) != RIGHT_TO_LEFT)
        copy.string = marked(pen, copy.string, true);
    for (size_t i = 0; i < part_count(&copy); i++) {
        if (may_run_right_to_left(&copy.parts[i]))
            copy.parts[i] = from_right_to_left(pen, &copy.parts[i]);
    }
    if (copy.kind != TEXT_SEQUENCE)
        return copy;

    reverse(copy.parts, copy.count);
    for (size_t start = 0, end = 0; end <= copy.count; end++) {
        if (end < copy.count && !may_run_right_to_left(&copy.parts[end]))
            continue;
        start += start < end && is_space(&copy.parts[start]);
        reverse(copy.parts + start, end - start - (start < end && is_space(&copy.parts[end - 1])));
        start = end + 1;
    }
    return copy;
}

/* Where the first words are a choice, such as a translation, the program picks one of two orders.
 */
static struct text in_chosen_order(const struct pen *pen, const struct text *sequence,
                                   const struct text *choice)
{
    int32_t *is_reversed = allocate(choice->count, sizeof *is_reversed);
    for (size_t i = 0; i < choice->count; i++)
        is_reversed[i] = direction_of(&choice->parts[i]) == RIGHT_TO_LEFT;
    struct text orders[] = {*sequence, from_right_to_left(pen, sequence)};
    const struct text both = {
        TEXT_CHOICE, .parts = orders, .count = COUNT_OF(orders),
        .index = number_at(pen->out->builder, is_reversed, choice->count, choice->index)};
    free(is_reversed);
    return is_constant(both.index) ? orders[both.index.number] : copy_of(pen, &both);
}

/* A choice within another has an index only on its own path, so it cannot pick an order. */
static struct text ordered(const struct pen *pen, const struct text *text, bool is_outermost)
{
    if (part_count(text) == 0 || !may_run_right_to_left(text))
        return *text;
    if (text->kind == TEXT_CHOICE || text->count == 1) {
        struct text copy = copy_of(pen, text);
        for (size_t i = 0; i < copy.count; i++)
            copy.parts[i] = ordered(pen, &copy.parts[i], is_outermost && copy.count == 1);
        return copy;
    }
    const struct text *first = text->parts;
    while (first < text->parts + text->count - 1 && direction_of(first) == NO_DIRECTION)
        first++;
    if (first->kind == TEXT_CHOICE && is_outermost)
        return in_chosen_order(pen, text, first);
    return direction_of(first) == RIGHT_TO_LEFT ? from_right_to_left(pen, text) : *text;
}

struct text in_visual_order(const struct pen *pen, const struct text *text)
{
    return ordered(pen, text, true);
}
