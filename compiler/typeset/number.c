/* Writes and measures a number that only the running program knows. stdlib/builtin/numbers.vfd
 * works out its characters, which are called figures here. */
#include "compiler/typeset/typeset.h"

#include <string.h>

/* The characters that a number may have. The point comes last. */
struct alphabet {
    char letters[20];
    size_t count;
};

static struct alphabet alphabet_of(const struct number_format *number)
{
    struct alphabet alphabet;
    alphabet.count = (size_t)snprintf(
        alphabet.letters, sizeof alphabet.letters, "%.*s%s%s%s", number->base, "0123456789ABCDEF",
        number->base == 10 ? "-" : "", is_number(number->width, 0) ? "" : " ",
        is_number(number->decimals, 0) ? "" : ".");
    return alphabet;
}

static struct bytes letter_of(const struct alphabet *alphabet, size_t index)
{
    return (struct bytes){(const uint8_t *)&alphabet->letters[index], 1};
}

/* In a run-time number every character but the point is as wide as the widest, so that a number
 * that changes keeps its place and covers the one before. */
static int32_t figure_width(const struct pen *pen, const struct alphabet *alphabet)
{
    int32_t width = 0;
    for (size_t i = 0; i < alphabet->count; i++)
        width = MAX(width, measure_string(pen, letter_of(alphabet, i)));
    return width;
}

static struct operand spelled_length(struct emitter *out, const struct number_format *number)
{
    return CALL_ROUTINE(out, "spelled_length", passed(number->value), passed(number->width),
                        folded(constant(number->base)), passed(number->decimals));
}

static struct operand measure_figure(const struct pen *pen, const struct text *text)
{
    const struct alphabet alphabet = alphabet_of(&text->number);
    return constant(figure_width(pen, &alphabet));
}

static struct operand pitch_of(const struct pen *pen, const struct number_format *number)
{
    return measure_under_spacing(pen, &(struct text){TEXT_NUMBER, .number = *number},
                                 measure_figure);
}

static int32_t point_width(const struct pen *pen, const struct number_format *number)
{
    return is_number(number->decimals, 0) ? 0 : measure_string(pen, bytes_of_string("."));
}

struct operand measure_number(const struct pen *pen, const struct number_format *number)
{
    struct builder *builder = pen->out->builder;
    const struct alphabet alphabet = alphabet_of(number);
    const int32_t saving = is_number(number->decimals, 0)
                               ? 0
                               : figure_width(pen, &alphabet) - point_width(pen, number);
    const struct operand has_point = compute_with(builder, number->decimals, OPERATOR_GREATER, 0);
    const struct operand saved = compute_with(builder, has_point, OPERATOR_MULTIPLY, saving);
    const struct operand length = spelled_length(pen->out, number);
    const struct operand width = compute(builder, length, OPERATOR_MULTIPLY, pitch_of(pen, number));
    return compute(builder, width, OPERATOR_SUBTRACT, saved);
}

/* Returns the levels of a figure, in a picture of this width unless it is the point. */
static struct bitmap render_figure(const struct pen *pen, char figure, int32_t width)
{
    struct bitmap own = {0};
    if (figure != ' ')
        render_line(pen, BYTES((uint8_t)figure), &own);
    if (figure == '.')
        return own;
    const int left = (width - own.width) / (figure == '-' ? 1 : 2);
    const struct bitmap padded = bitmap_create(width, pen->font->line.height);
    for (int y = 0; y < own.height && left >= 0; y++)
        memcpy(&padded.dots[y * width + left], &own.dots[(ptrdiff_t)y * own.width],
               (size_t)own.width);
    bitmap_free(&own);
    return padded;
}

/* Returns the x before which a figure must start. */
static struct operand last_start(const struct pen *pen, struct operand edge, int32_t width)
{
    struct builder *builder = pen->out->builder;
    if (!pen->is_limited)
        return edge;
    return minimum(builder, edge, compute_with(builder, pen->limit, OPERATOR_SUBTRACT, width - 1));
}

/* The table has a space even where none is needed, so that padded numbers can share it. */
static void draw_number(struct pen *pen, const struct number_format *number)
{
    static const char figures[] = " -.0123456789ABCDEF";
    struct emitter *out = pen->out;
    const struct alphabet alphabet = alphabet_of(number);
    const int32_t width = figure_width(pen, &alphabet);
    const size_t count = strlen(" -.") + (size_t)number->base;
    struct item *stamps[sizeof figures] = {0};
    for (size_t i = 0; i < count && !out->failed; i++) {
        if (!strchr(alphabet.letters, figures[i]) && !(figures[i] == ' ' && spend_flash(pen)))
            continue;
        struct bitmap levels = render_figure(pen, figures[i], width);
        stamps[i] = whole_stamp(pen, &levels);
        bitmap_free(&levels);
    }

    struct operand covered = constant(0);
    if (needs_backdrop(pen, pen->font->line.height))
        covered = measure_number(pen, number);
    if (pen->is_limited && !is_constant(covered))
        covered = minimum(out->builder, covered,
                          compute(out->builder, pen->limit, OPERATOR_SUBTRACT, pen->x));
    struct stamping stamping;
    begin_stamping(pen, &stamping, covered);
    const struct picture_table table = make_picture_table(out, stamps, count, pen->y);
    const struct operand edge = last_start(pen, stamping.edge, width);
    move_pen(pen,
             DRAW_FROM_TABLE(out, "draw_number", passed(pen->x), passed(pen->y),
                             passed(number->value), passed(number->width), passed(number->zeros),
                             folded(constant(number->base)), passed(number->decimals),
                             passed(constant(width)), passed(constant(point_width(pen, number))),
                             passed(edge), table.address, table.operation, table.stride));
    end_stamping(pen, &stamping);
}

static void write_figure(struct pen *pen, struct bytes figure, int32_t width)
{
    if (!is_stamped(pen->font)) {
        write_string(pen, figure);
        return;
    }
    struct bitmap levels = render_figure(pen, (char)figure.data[0], width);
    write_stamps(pen, pen->font->item, &levels, NULL);
    bitmap_free(&levels);
}

struct spelling {
    struct pen *pen;
    const struct number_format *number;
    struct operand length;
};

static void write_next_figure(struct operand index, struct label *exit, void *context)
{
    const struct spelling *spelling = context;
    const struct number_format *number = spelling->number;
    struct emitter *out = spelling->pen->out;
    const struct operand last = compute_with(out->builder, spelling->length, OPERATOR_SUBTRACT, 1);
    const struct operand place = compute(out->builder, last, OPERATOR_SUBTRACT, index);
    const struct operand code = CALL_ROUTINE(
        out, "spelled_code", passed(number->value), passed(place), passed(spelling->length),
        passed(number->zeros), folded(constant(number->base)), passed(number->decimals));

    const struct alphabet alphabet = alphabet_of(number);
    const int32_t width = figure_width(spelling->pen, &alphabet);
    struct cases cases = {out->code, code};
    for (size_t i = 0; i < alphabet.count && !out->failed; i++) {
        begin_case(&cases, alphabet.letters[i], i + 1 == alphabet.count);
        write_figure(spelling->pen, letter_of(&alphabet, i), width);
    }
    end_cases(&cases);
}

static bool has_glyph(const struct typesetter *typesetter, const struct alphabet *alphabet)
{
    for (size_t i = 0; i < alphabet->count; i++) {
        if (glyph_for(typesetter, (uint8_t)alphabet->letters[i]))
            return true;
    }
    return false;
}

/* Returns how many figures fit before the pen's limit, or -1 if it has none. */
static struct operand figures_that_fit(const struct pen *pen, const struct number_format *number)
{
    struct builder *builder = pen->out->builder;
    if (!pen->is_limited)
        return constant(-1);
    const struct operand room = compute(builder, pen->limit, OPERATOR_SUBTRACT, pen->x);
    const struct operand pitch = maximum(builder, pitch_of(pen, number), constant(1));
    return maximum(builder, compute(builder, room, OPERATOR_DIVIDE, pitch), constant(0));
}

/* One routine sends codes of the module's own, and another draws pictures from a table. What is
 * left takes a branch for each figure. */
void write_number(struct pen *pen, const struct number_format *number)
{
    struct emitter *out = pen->out;
    const struct alphabet alphabet = alphabet_of(number);
    if (is_stamped(pen->font) && pen->is_placed && can_make_picture_table(out)) {
        draw_number(pen, number);
        return;
    }
    const struct operand limit = figures_that_fit(pen, number);
    if (pen->font ? pen->font->store != FONT_OUTLINE : has_glyph(pen->typesetter, &alphabet)) {
        const struct operand length = spelled_length(out, number);
        add_counted_loop(out->code, constant(0),
                         pen->is_limited ? minimum(out->builder, length, limit) : length,
                         write_next_figure, &(struct spelling){pen, number, length});
        return;
    }

    const struct code_place place = begin_codes(pen);
    const struct operand count = CALL_ROUTINE(
        out, "write_number", passed(number->value), passed(number->width), passed(number->zeros),
        folded(constant(number->base)), passed(number->decimals),
        pen->is_limited ? passed(limit) : folded(limit), place.x, place.y);
    end_codes(pen, compute(out->builder, count, OPERATOR_MULTIPLY, pitch_of(pen, number)));
}
