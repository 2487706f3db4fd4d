#include "compiler/text/face_state.h"
#include "compiler/text/opentype.h"

#include <stdlib.h>

enum { FIXED_ONE = 1 << 16, REGULAR_WEIGHT = 400, BOLD_WEIGHT = 700 };

/* Moves the weight axis, if there is one and `weight` is not 0, and notes where each axis is. */
static bool set_axes(struct face *face, const FT_MM_Var *axes, int weight, struct error *error)
{
    FT_Fixed *places = allocate(axes->num_axis + 1, sizeof *places);
    bool ok = true;
    face->ft.FT_Get_Var_Design_Coordinates(face->face, axes->num_axis, places);
    for (FT_UInt i = 0; ok && i < axes->num_axis; i++) {
        const FT_Var_Axis *axis = &axes->axis[i];
        const FT_Fixed wanted = (FT_Fixed)weight * FIXED_ONE;
        const bool is_weight = axis->tag == FT_MAKE_TAG('w', 'g', 'h', 't');
        if (is_weight && weight > 0 && (wanted < axis->minimum || wanted > axis->maximum)) {
            ok = fail(error, STATUS_BAD_INPUT, "its weight goes from %ld to %ld, and cannot be %d",
                      axis->minimum / FIXED_ONE, axis->maximum / FIXED_ONE, weight);
        } else if (is_weight && weight > 0) {
            places[i] = wanted;
            ok = face->ft.FT_Set_Var_Design_Coordinates(face->face, axes->num_axis, places) == 0 ||
                 fail(error, STATUS_BAD_INPUT, "its weights are damaged");
        }
        if (is_weight)
            face->weight = (int)MAX(places[i] / FIXED_ONE, 1);
        APPEND(&face->variation, (float)places[i] / FIXED_ONE);
    }
    free(places);
    return ok;
}

static bool set_weight(struct face *face, int weight, struct error *error)
{
    FT_MM_Var *axes;
    if (!FT_HAS_MULTIPLE_MASTERS(face->face) || face->ft.FT_Get_MM_Var(face->face, &axes) != 0)
        return true;
    const bool ok = set_axes(face, axes, weight, error);
    face->ft.FT_Done_MM_Var(face->library, axes);
    return ok;
}

struct face *face_open(struct buffer file, const struct face_request *request, struct error *error)
{
    struct freetype ft;
    if (!freetype_load(&ft, error)) {
        buffer_free(&file);
        return NULL;
    }
    struct face *face = allocate(1, sizeof *face);
    face->ft = ft;
    face->file = file;
    if (open_font_file(face, request, error) && choose_charmap(face, request->charset, error) &&
        set_weight(face, request->weight, error))
        return face;
    face_free(face);
    return NULL;
}

void face_free(struct face *face)
{
    if (!face)
        return;
    opentype_free(face->opentype);
    face->ft.FT_Done_Library(face->library);
    buffer_free(&face->file);
    free(face->other_sizes.items);
    free(face->variation.items);
    map_free(&face->letters);
    arena_free(&face->arena);
    free(face);
}

bool face_is_scalable(const struct face *face)
{
    return FT_IS_SCALABLE(face->face);
}

bool face_has_color(const struct face *face)
{
    return FT_HAS_COLOR(face->face);
}

bool face_is_variable(const struct face *face)
{
    return face->weight > 0;
}

int face_weight(const struct face *face)
{
    const TT_OS2 *os2 = face->ft.FT_Get_Sfnt_Table(face->face, FT_SFNT_OS2);
    if (face->weight > 0 || os2)
        return face->weight > 0 ? face->weight : os2->usWeightClass;
    return face->face->style_flags & FT_STYLE_FLAG_BOLD ? BOLD_WEIGHT : REGULAR_WEIGHT;
}

struct bytes face_file(const struct face *face)
{
    return buffer_bytes(&face->file);
}

size_t face_memory(const struct face *face)
{
    return face->arena.total;
}

bool has_table(const struct face *face, const char tag[4])
{
    FT_ULong size = 0;
    return face->ft.FT_Load_Sfnt_Table(face->face, read_big((const uint8_t *)tag, 4), 0, NULL,
                                       &size) == 0;
}

int whole_dots(long sixty_fourths)
{
    return (int)MAX(MIN((sixty_fourths + 32) >> 6, LETTER_SIDE_LIMIT), -LETTER_SIDE_LIMIT);
}

int strike_size(const FT_Bitmap_Size *strike)
{
    return strike->y_ppem > 0 ? whole_dots(strike->y_ppem) : strike->height;
}

bool has_scaled_strikes(const struct face *face)
{
    return FT_HAS_COLOR(face->face) && !FT_IS_SCALABLE(face->face) &&
           face->face->num_fixed_sizes > 0;
}

/* Returns the smallest strike that need not be enlarged, or else the largest. */
static int strike_to_scale(const FT_FaceRec *record, int size)
{
    int best = 0;
    for (int i = 1; i < record->num_fixed_sizes; i++) {
        const int held = strike_size(&record->available_sizes[best]);
        const int other = strike_size(&record->available_sizes[i]);
        best = (held < size ? other > held : other >= size && other < held) ? i : best;
    }
    return best;
}

bool set_size(struct face *face, int size)
{
    bool is_set = size == face->size;
    if (!is_set && FT_IS_SCALABLE(face->face))
        is_set = face->ft.FT_Set_Pixel_Sizes(face->face, 0, (FT_UInt)size) == 0;
    if (!is_set && has_scaled_strikes(face))
        is_set = face->ft.FT_Select_Size(face->face, strike_to_scale(face->face, size)) == 0 &&
                 face->face->size->metrics.y_ppem > 0;
    for (int i = 0; !is_set && i < face->face->num_fixed_sizes; i++)
        is_set = strike_size(&face->face->available_sizes[i]) == size &&
                 face->ft.FT_Select_Size(face->face, i) == 0;
    face->size = is_set ? size : -1;
    return is_set;
}

static bool refuse_size(const struct face *face, int size, struct error *error)
{
    struct buffer sizes = {0};
    for (int i = 0; i < face->face->num_fixed_sizes; i++)
        buffer_printf(&sizes, "%s%d", i > 0 ? ", " : "",
                      strike_size(&face->face->available_sizes[i]));
    FOR_EACH (const int, other, &face->other_sizes)
        buffer_printf(&sizes, ", %d", *other);
    error_set(error, STATUS_BAD_INPUT, "it has no size %d, only %s", size,
              sizes.size ? buffer_string(&sizes) : "others");
    buffer_free(&sizes);
    return false;
}

bool face_measure(struct face *face, int size, struct line_metrics *metrics, struct error *error)
{
    const FT_FaceRec *record = face->face;
    if (size == 0 &&
        (FT_IS_SCALABLE(record) || record->num_fixed_sizes == 0 || has_scaled_strikes(face)))
        return fail(error, STATUS_BAD_INPUT, "it can have any size, so give one, as in (size: 16)");
    size = size > 0 ? size : MAX(strike_size(&record->available_sizes[0]), 1);
    if (!set_size(face, size))
        return refuse_size(face, size, error);

    const FT_Size_Metrics *own = &record->size->metrics;
    const int em = has_scaled_strikes(face) ? own->y_ppem : size;
    /* The ascender of many fonts leaves out the accent of a capital, such as that of É. */
    const struct letter *accented =
        FT_IS_SCALABLE(record) ? face_letter(face, 0xC9, size, false) : NULL;
    const int ascent = MAX(whole_dots(own->ascender * size / em), accented ? accented->top : 0);
    *metrics = (struct line_metrics){size, ascent, ascent - whole_dots(own->descender * size / em)};
    return metrics->height > 0 || fail(error, STATUS_BAD_INPUT, "its lines have no height");
}

const struct letter *face_letter(struct face *face, uint32_t character, int size, bool is_smooth)
{
    const uint32_t glyph = glyph_of(face, character);
    return glyph != 0 ? glyph_letter(face, glyph, size, is_smooth) : NULL;
}

/* A font that has both kinds of kerning is kerned by its 'kern' table, which FreeType reads. */
static bool is_kerned_by_gpos(const struct face *face)
{
    return !face->is_unkerned && !FT_HAS_KERNING(face->face) && has_table(face, "GPOS");
}

bool face_set_kerning(struct face *face, bool kerns, struct error *error)
{
    face->is_unkerned = !kerns;
    return !is_kerned_by_gpos(face) || opentype_open(face, error) ||
           fail_note(error, "install " HARFBUZZ_PACKAGE ", or give the font (kerning: false)");
}

int face_kerning(struct face *face, uint32_t first, uint32_t second, int size)
{
    FT_Vector kerning;
    if (face->opentype && is_kerned_by_gpos(face))
        return opentype_kerning(face, first, second, size);
    const bool kerns =
        !face->is_unkerned && FT_HAS_KERNING(face->face) && set_size(face, size) &&
        face->ft.FT_Get_Kerning(face->face, glyph_of(face, first), glyph_of(face, second),
                                FT_KERNING_DEFAULT, &kerning) == 0;
    return kerns ? whole_dots(kerning.x) : 0;
}
