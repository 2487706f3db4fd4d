/* Writes and measures a choice among constant strings, such as names[i] or a translated text, from
 * tables. So a further string costs its own bytes and no code. */
#include "compiler/typeset/typeset.h"

#include <stdlib.h>

bool is_string_choice(const struct text *text)
{
    bool is = text->kind == TEXT_CHOICE;
    for (size_t i = 0; is && i < text->count; i++)
        is = text->parts[i].kind == TEXT_STRING;
    return is;
}

struct operand measure_choice(const struct pen *pen, const struct text *choice)
{
    int32_t *widths = allocate(choice->count, sizeof *widths);
    for (size_t i = 0; i < choice->count; i++)
        widths[i] = measure_string(pen, choice->parts[i].string);
    const struct operand width = number_at(pen->out->builder, widths, choice->count, choice->index);
    free(widths);
    return width;
}

bool can_draw_choice(const struct pen *pen, const struct text *choice)
{
    bool can = is_stamped(pen->font) && pen->is_placed && can_make_picture_table(pen->out);
    for (size_t i = 0; can && i < choice->count; i++)
        can = is_stamped_whole(pen, measure_string(pen, choice->parts[i].string)) &&
              is_one_picture(pen, choice->parts[i].string);
    return can;
}

static void draw_choice(struct pen *pen, const struct text *choice)
{
    struct emitter *out = pen->out;
    struct item **stamps = allocate(choice->count, sizeof(struct item *));
    for (size_t i = 0; i < choice->count && !out->failed; i++) {
        struct bitmap levels;
        render_line(pen, choice->parts[i].string, &levels);
        stamps[i] = whole_stamp(pen, &levels);
        bitmap_free(&levels);
    }

    const struct operand width = measure_choice(pen, choice);
    struct stamping stamping;
    begin_stamping(pen, &stamping, width);
    const struct picture_table table = make_picture_table(out, stamps, choice->count, pen->y);
    DRAW_FROM_TABLE(out, "draw_picture", passed(pen->x), passed(pen->y), table.address,
                    passed(choice->index), table.operation, table.stride);
    end_stamping(pen, &stamping);
    move_pen(pen, compute(out->builder, pen->x, OPERATOR_ADD, width));
    free(stamps);
}

/* Fewer strings than this take less room as branches. */
enum { LEAST_ROW_COUNT = 4 };

/* False if any string needs a command, such as one to select a code page. */
static bool can_list_codes(const struct pen *pen, const struct text *choice)
{
    bool can = !pen->font && choice->count >= LEAST_ROW_COUNT;
    for (size_t i = 0; can && i < choice->count; i++)
        can =
            choice->parts[i].string.size < UINT8_MAX && is_plain_text(pen, choice->parts[i].string);
    return can;
}

static void write_listed_codes(struct pen *pen, const struct text *choice)
{
    struct rows rows = {0};
    for (size_t i = 0; i < choice->count; i++) {
        buffer_append(&rows.contents.data, choice->parts[i].string);
        end_row(&rows);
    }
    const struct code_place place = begin_codes(pen);
    const struct operand table = add_rows(pen->out->builder, &rows);
    CALL_ROUTINE(pen->out, "write_row", passed(table), passed(choice->index), place.x, place.y);
    end_codes(pen, measure_part(pen, choice));
}

bool write_choice(struct pen *pen, const struct text *choice)
{
    if (can_draw_choice(pen, choice))
        draw_choice(pen, choice);
    else if (can_list_codes(pen, choice))
        write_listed_codes(pen, choice);
    else
        return false;
    return true;
}
