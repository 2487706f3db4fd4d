/* Makes a letter and its combining marks one character, for the fonts that have only that. */
#include "compiler/text/cluster.h"
#include "compiler/typeset/typeset.h"

/* A text for the built-in font is always composed, since that font has no marks. */
static bool is_wanted(const void *context, uint32_t mark, uint32_t composed)
{
    const struct pen *pen = context;
    const struct font *font = pen->font;
    return !glyph_for(pen->typesetter, mark) &&
           (!font || glyph_for(pen->typesetter, composed) ||
            face_letter(font->face, composed, font->line.size, font->is_smooth) ||
            !face_letter(font->face, mark, font->line.size, font->is_smooth));
}

struct bytes composed_string(const struct pen *pen, struct bytes string)
{
    charge(pen->out, WORK_PER_BYTE, string.size);
    if (!may_compose(string))
        return string;
    struct buffer composed = {0};
    struct error error;
    charge(pen->out, WORK_PER_CHARACTER, string.size);
    if (compose_text(&(struct composition){is_wanted, pen}, string, &composed, &error))
        string = arena_copy(pen->out->lowering->arena, buffer_bytes(&composed));
    else
        refuse_text(pen->out, &error);
    buffer_free(&composed);
    return string;
}

void compose_strings(const struct pen *pen, struct text *text)
{
    if (text->kind == TEXT_STRING)
        text->string = composed_string(pen, text->string);
    for (size_t i = 0; i < part_count(text); i++)
        compose_strings(pen, &text->parts[i]);
}
