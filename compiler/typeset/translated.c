/* Checks that a translated text fits its place in every language. Nobody sees all the languages on
 * a module, so the compiler tries each, with a run-time number at its shortest and a string
 * variable empty. */
#include "compiler/typeset/typeset.h"

#include <stdlib.h>

enum { SAMPLE_LIMIT = 1024 };

/* The constant strings that a text may be. */
struct samples {
    struct text *items;
    size_t count;
    size_t capacity;
};

static bool is_translated(const struct text *text)
{
    bool is = text->kind == TEXT_STRING && text->language;
    for (size_t i = 0; !is && i < part_count(text); i++)
        is = is_translated(&text->parts[i]);
    return is;
}

static struct bytes shortest_number(struct arena *arena, const struct number_format *format)
{
    const int32_t decimals = is_constant(format->decimals) ? format->decimals.number : 0;
    const int32_t width = is_constant(format->width) ? format->width.number : 0;
    char *digits = format_string("%0*.*f", width, decimals, 0.0);
    const struct bytes copy = arena_copy(arena, bytes_of_string(digits));
    free(digits);
    return copy;
}

/* Adds each start followed by the string, unless they are in different languages. */
static void extend(struct arena *arena, const struct samples *starts, struct bytes string,
                   const char *language, struct samples *out)
{
    FOR_EACH (const struct text, start, starts) {
        if (out->count == SAMPLE_LIMIT ||
            (language && start->language && language != start->language))
            continue;
        struct buffer both = buffer_copy(start->string);
        buffer_append(&both, string);
        APPEND(out, (struct text){TEXT_STRING, .string = arena_copy(arena, buffer_bytes(&both)),
                                  .language = language ? language : start->language});
        buffer_free(&both);
    }
}

/* Adds each start followed by each string that the text may be. */
static void add_samples(struct arena *arena, const struct samples *starts, const struct text *text,
                        struct samples *out)
{
    if (text->kind == TEXT_STRING) {
        extend(arena, starts, text->string, text->language, out);
    } else if (text->kind == TEXT_NUMBER) {
        extend(arena, starts, shortest_number(arena, &text->number), NULL, out);
    } else if (part_count(text) == 0) {
        extend(arena, starts, (struct bytes){0}, NULL, out);
    } else if (text->kind == TEXT_CHOICE) {
        for (size_t i = 0; i < text->count; i++)
            add_samples(arena, starts, &text->parts[i], out);
    } else {
        struct samples so_far = {0};
        for (size_t i = 0; i < text->count; i++) {
            struct samples longer = {0};
            add_samples(arena, i == 0 ? starts : &so_far, &text->parts[i],
                        i + 1 == text->count ? out : &longer);
            free(so_far.items);
            so_far = longer;
        }
    }
}

/* The caller frees the items. */
static struct samples samples_of(struct arena *arena, const struct text *text)
{
    struct samples samples = {0};
    add_samples(arena, &(struct samples){&(struct text){TEXT_STRING}, 1}, text, &samples);
    return samples;
}

static struct subject subject_of(const struct text *sample)
{
    return (struct subject){sample->language, (const char *)sample->string.data};
}

bool check_translations(const struct pen *pen, const struct text *text, const struct box *box,
                        bool is_wrapped)
{
    if (!is_translated(text))
        return false;
    struct reporter *reporter = pen->out->lowering->reporter;
    struct arena arena = {0};
    struct samples samples = samples_of(&arena, text);
    bool is_checked = true;
    FOR_EACH (const struct text, sample, &samples) {
        reporter->subject = subject_of(sample);
        is_checked &= warn_if_misfit(*pen, sample, box, is_wrapped);
    }
    reporter->subject = (struct subject){0};
    free(samples.items);
    arena_free(&arena);
    return is_checked;
}

void warn_if_too_high(const struct pen *pen, const struct text *text, int32_t room)
{
    if (pen->is_tentative || measure_height(pen, text) <= room)
        return;
    struct reporter *reporter = pen->out->lowering->reporter;
    struct arena arena = {0};
    struct samples samples = samples_of(&arena, text);
    FOR_EACH (const struct text, sample, &samples) {
        const int32_t height = measure_height(pen, sample);
        reporter->subject = subject_of(sample);
        if (height > room)
            lower_warning(pen->out, WARNING_CLIPPED,
                          "the text is %d dots high, and its box has room for %d", height, room);
    }
    reporter->subject = (struct subject){0};
    free(samples.items);
    arena_free(&arena);
}
