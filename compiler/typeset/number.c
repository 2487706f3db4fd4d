/* Writes and measures a number that only the running program knows. stdlib/builtin/numbers.vfd
 * works out its characters, which are called figures here. */
#include "compiler/lower/branch.h"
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

struct operand measure_number(const struct pen *pen, const struct number_format *number)
{
    struct builder *builder = pen->out->builder;
    const struct alphabet alphabet = alphabet_of(number);
    const int32_t figure = figure_width(pen, &alphabet);
    const int32_t saving =
        is_number(number->decimals, 0) ? 0 : figure - measure_string(pen, bytes_of_string("."));
    const struct operand has_point = compute_with(builder, number->decimals, OPERATOR_GREATER, 0);
    const struct operand saved = compute_with(builder, has_point, OPERATOR_MULTIPLY, saving);
    const struct operand length = spelled_length(pen->out, number);
    return compute(builder, compute_with(builder, length, OPERATOR_MULTIPLY, figure),
                   OPERATOR_SUBTRACT, saved);
}

static void write_figure(struct pen *pen, struct bytes figure, int32_t width)
{
    if (!is_stamped(pen->font) || figure.data[0] == '.') {
        write_string(pen, figure);
        return;
    }
    struct bitmap own;
    struct bitmap padded = bitmap_create(width, pen->font->line.height);
    render_line(pen, figure, &own, NULL);
    const int left = (width - own.width) / (figure.data[0] == '-' ? 1 : 2);
    for (int y = 0; y < own.height; y++)
        memcpy(&padded.dots[y * width + left], &own.dots[(ptrdiff_t)y * own.width],
               (size_t)own.width);
    write_stamps(pen, pen->font->item, &padded, NULL);
    bitmap_free(&own);
    bitmap_free(&padded);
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

/* In a font of the module's own, a routine can send each character's code. Any other font takes a
 * branch for each character. */
void write_number(struct pen *pen, const struct number_format *number)
{
    struct emitter *out = pen->out;
    struct builder *builder = out->builder;
    const struct alphabet alphabet = alphabet_of(number);
    if (pen->font ? pen->font->store != FONT_OUTLINE : has_glyph(pen->typesetter, &alphabet)) {
        const struct operand length = spelled_length(out, number);
        add_counted_loop(out->code, constant(0), length, write_next_figure,
                         &(struct spelling){pen, number, length});
        return;
    }

    const struct routine_argument at_cursor = folded(constant(-1));
    if (!pen->is_at_dot)
        cursor_before(out, NULL);
    const struct operand count =
        CALL_ROUTINE(out, "write_number", passed(number->value), passed(number->width),
                     passed(number->zeros), folded(constant(number->base)),
                     passed(number->decimals), pen->is_at_dot ? passed(pen->from) : at_cursor,
                     pen->is_at_dot ? passed(pen->y) : at_cursor);
    const struct operand width =
        compute_with(builder, count, OPERATOR_MULTIPLY, figure_width(pen, &alphabet));
    move(builder, pen->x, compute(builder, pen->x, OPERATOR_ADD, width));
    if (pen->is_at_dot)
        continue_from_last(pen);
    else
        cursor_after(out->code, NULL, NULL);
}
