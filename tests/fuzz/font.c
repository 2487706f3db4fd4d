/* The fuzz target for font files. */
#include "compiler/text/raster_font.h"
#include "compiler/text/shape.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>

static bool no_letter(const void *context, uint32_t character, struct letter *letter)
{
    return false;
}

static void set_text(struct face *face, int size, const char *text)
{
    const struct shaping shaping = {&face, 1, size, .own_letter = no_letter};
    struct shaped_line line;
    struct error error;
    shape_line(&shaping, bytes_of_string(text), INT16_MAX, &line, &error);
    FOR_EACH (const struct placed_letter, each, &line.letters) {
        insist(each->x + each->letter.left >= 0, "no ink is left of a line");
        is_blank(&each->letter);
    }
    free(line.letters.items);
}

void fuzz_font(struct bytes input)
{
    struct error error;
    struct face *face = face_open(buffer_copy(input), &(struct face_request){0}, &error);
    struct line_metrics metrics;
    if (face && face_measure(face, face_is_scalable(face) ? 12 : 0, &metrics, &error)) {
        static const char *const texts[] = {"AV", "up", "°", "Ж", "●", "A\u0301", "אב 1", "سلام"};
        face_set_kerning(face, true, &error);
        for (size_t i = 0; i < COUNT_OF(texts); i++)
            set_text(face, metrics.size, texts[i]);
    }
    face_free(face);

    /* FreeType takes most BDF as it is, so our own reader gets every file here. */
    struct raster_font font = {0};
    read_loose_bdf(input, &font, &error);
    raster_font_free(&font);
}
