/* HarfBuzz gets its tables, glyphs and widths from the face, and not from the file. So it shapes
 * any format that the face reads, and places marks by the widths of letters as they are hinted. Its
 * unit is a 64th of a dot. */
#include "compiler/text/opentype.h"

#include "compiler/text/face_state.h"
#include "lib/support/text_libraries.h"

#include <stdlib.h>

#if HAVE_HARFBUZZ

struct opentype {
    struct harfbuzz hb;
    hb_font_t *font;
    hb_buffer_t *buffer;
    const struct opentype_run *run; /* NULL while a pair is kerned; letters then have no width */
};

static hb_blob_t *get_table(hb_face_t *unused, hb_tag_t tag, void *context)
{
    const struct face *face = context;
    FT_ULong size = 0;
    if (face->ft.FT_Load_Sfnt_Table(face->face, tag, 0, NULL, &size) != 0 || size == 0 ||
        size > FACE_MEMORY_LIMIT)
        return NULL;
    FT_Byte *table = allocate(size, 1);
    face->ft.FT_Load_Sfnt_Table(face->face, tag, 0, table, &size);
    return face->opentype->hb.hb_blob_create((const char *)table, (unsigned)size,
                                             HB_MEMORY_MODE_WRITABLE, table, free);
}

static hb_bool_t get_glyph(hb_font_t *font, void *face, hb_codepoint_t character,
                           hb_codepoint_t *glyph, void *unused)
{
    *glyph = glyph_of(face, character);
    return *glyph != 0;
}

static hb_bool_t get_variant(hb_font_t *font, void *context, hb_codepoint_t character,
                             hb_codepoint_t selector, hb_codepoint_t *glyph, void *unused)
{
    const struct face *face = context;
    *glyph = face->ft.FT_Face_GetCharVariantIndex(face->face, character, selector);
    return *glyph != 0;
}

static const struct letter *letter_of(struct face *face, hb_codepoint_t glyph)
{
    const struct opentype_run *run = face->opentype->run;
    return run && glyph != 0 ? glyph_letter(face, glyph, run->size, run->is_smooth) : NULL;
}

static hb_position_t get_advance(hb_font_t *font, void *face, hb_codepoint_t glyph, void *unused)
{
    const struct letter *letter = letter_of(face, glyph);
    return letter ? 64 * letter->advance : 0;
}

/* These place the marks of a font that has no rules for them. */
static hb_bool_t get_extents(hb_font_t *font, void *face, hb_codepoint_t glyph,
                             hb_glyph_extents_t *extents, void *unused)
{
    const struct letter *letter = face_is_scalable(face) ? letter_of(face, glyph) : NULL;
    if (letter)
        *extents = (hb_glyph_extents_t){64 * letter->left, 64 * letter->top, 64 * letter->ink.width,
                                        -64 * letter->ink.height};
    return letter != NULL;
}

bool opentype_open(struct face *face, struct error *error)
{
    struct harfbuzz hb;
    if (face->opentype)
        return true;
    if (!harfbuzz_load(&hb, error))
        return false;
    struct opentype *opentype = face->opentype = allocate(1, sizeof *opentype);
    opentype->hb = hb;
    opentype->buffer = hb.hb_buffer_create();

    hb_face_t *tables = hb.hb_face_create_for_tables(get_table, face, NULL);
    hb.hb_face_set_glyph_count(tables, (unsigned)face->face->num_glyphs);
    opentype->font = hb.hb_font_create(tables);
    hb.hb_face_destroy(tables);

    hb_font_funcs_t *functions = hb.hb_font_funcs_create();
    hb.hb_font_funcs_set_nominal_glyph_func(functions, get_glyph, NULL, NULL);
    hb.hb_font_funcs_set_variation_glyph_func(functions, get_variant, NULL, NULL);
    hb.hb_font_funcs_set_glyph_h_advance_func(functions, get_advance, NULL, NULL);
    hb.hb_font_funcs_set_glyph_extents_func(functions, get_extents, NULL, NULL);
    hb.hb_font_set_funcs(opentype->font, functions, face, NULL);
    hb.hb_font_funcs_destroy(functions);
    if (face->variation.count > 0)
        hb.hb_font_set_var_coords_design(opentype->font, face->variation.items,
                                         (unsigned)face->variation.count);
    return true;
}

void opentype_free(struct opentype *opentype)
{
    if (!opentype)
        return;
    opentype->hb.hb_buffer_destroy(opentype->buffer);
    opentype->hb.hb_font_destroy(opentype->font);
    free(opentype);
}

static hb_feature_t feature_off(hb_tag_t tag)
{
    return (hb_feature_t){tag, 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
}

/* The language is always set, or HarfBuzz would take it from the locale. */
static void shape(const struct face *face, const struct opentype_run *run)
{
    const struct harfbuzz *hb = &face->opentype->hb;
    hb_buffer_t *buffer = face->opentype->buffer;
    hb->hb_buffer_clear_contents(buffer);
    hb->hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
    hb->hb_buffer_add_codepoints(buffer, run->line, (int)run->line_size, (unsigned)run->start,
                                 (int)(run->end - run->start));
    hb->hb_buffer_set_direction(buffer,
                                run->is_right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb->hb_buffer_set_script(buffer, (hb_script_t)run->script);
    hb->hb_buffer_set_language(
        buffer, hb->hb_language_from_string(run->language ? run->language : "und", -1));
    hb->hb_buffer_guess_segment_properties(buffer);

    hb_feature_t features[4];
    unsigned count = 0;
    if (face->is_unkerned)
        features[count++] = feature_off(HB_TAG('k', 'e', 'r', 'n'));
    if (!run->has_ligatures) {
        features[count++] = feature_off(HB_TAG('l', 'i', 'g', 'a'));
        features[count++] = feature_off(HB_TAG('c', 'l', 'i', 'g'));
        features[count++] = feature_off(HB_TAG('c', 'a', 'l', 't'));
    }
    hb->hb_font_set_scale(face->opentype->font, 64 * run->size, 64 * run->size);
    hb->hb_shape(face->opentype->font, buffer, features, count);
}

void opentype_shape(struct face *face, const struct opentype_run *run,
                    struct opentype_glyphs *glyphs)
{
    struct opentype *opentype = face->opentype;
    unsigned count;
    opentype->run = run;
    shape(face, run);
    const hb_glyph_info_t *infos = opentype->hb.hb_buffer_get_glyph_infos(opentype->buffer, &count);
    const hb_glyph_position_t *places =
        opentype->hb.hb_buffer_get_glyph_positions(opentype->buffer, NULL);
    for (unsigned i = 0; i < count; i++)
        APPEND(glyphs, (struct opentype_glyph){letter_of(face, infos[i].codepoint),
                                               infos[i].cluster, whole_dots(places[i].x_advance),
                                               whole_dots(places[i].x_offset),
                                               whole_dots(places[i].y_offset)});
    opentype->run = NULL;
}

int opentype_kerning(struct face *face, uint32_t first, uint32_t second, int size)
{
    const struct opentype *opentype = face->opentype;
    const uint32_t pair[] = {first, second};
    unsigned count;
    if (glyph_of(face, first) == 0 || glyph_of(face, second) == 0)
        return 0;
    shape(face, &(struct opentype_run){pair, COUNT_OF(pair), 0, COUNT_OF(pair), .size = size});
    const hb_glyph_position_t *places =
        opentype->hb.hb_buffer_get_glyph_positions(opentype->buffer, &count);
    return count == 2 ? whole_dots((long)places[0].x_advance + places[1].x_offset) : 0;
}

#else /* opentype_open fails, so no face has anything for the others to work on. */

bool opentype_open(struct face *face, struct error *error)
{
    return harfbuzz_load(&(struct harfbuzz){0}, error);
}

void opentype_free(struct opentype *opentype)
{
}

void opentype_shape(struct face *face, const struct opentype_run *run,
                    struct opentype_glyphs *glyphs)
{
}

int opentype_kerning(struct face *face, uint32_t first, uint32_t second, int size)
{
    return 0;
}

#endif
