/* The libraries that lay text out, each loaded only for a text that needs it. configure may leave
 * any of them out, and loading it then fails. */
#pragma once

#include "lib/support/loader.h"

#if HAVE_HARFBUZZ
#include <hb.h>

#define HARFBUZZ_FUNCTIONS(X)                 \
    X(hb_blob_create)                         \
    X(hb_buffer_add_codepoints)               \
    X(hb_buffer_clear_contents)               \
    X(hb_buffer_create)                       \
    X(hb_buffer_destroy)                      \
    X(hb_buffer_get_glyph_infos)              \
    X(hb_buffer_get_glyph_positions)          \
    X(hb_buffer_guess_segment_properties)     \
    X(hb_buffer_set_direction)                \
    X(hb_buffer_set_flags)                    \
    X(hb_buffer_set_language)                 \
    X(hb_buffer_set_script)                   \
    X(hb_face_create_for_tables)              \
    X(hb_face_destroy)                        \
    X(hb_face_set_glyph_count)                \
    X(hb_font_create)                         \
    X(hb_font_destroy)                        \
    X(hb_font_funcs_create)                   \
    X(hb_font_funcs_destroy)                  \
    X(hb_font_funcs_set_glyph_extents_func)   \
    X(hb_font_funcs_set_glyph_h_advance_func) \
    X(hb_font_funcs_set_nominal_glyph_func)   \
    X(hb_font_funcs_set_variation_glyph_func) \
    X(hb_font_set_funcs)                      \
    X(hb_font_set_scale)                      \
    X(hb_font_set_var_coords_design)          \
    X(hb_language_from_string)                \
    X(hb_shape)                               \
    X(hb_unicode_combining_class)             \
    X(hb_unicode_compose)                     \
    X(hb_unicode_decompose)                   \
    X(hb_unicode_funcs_get_default)           \
    X(hb_unicode_general_category)            \
    X(hb_unicode_script)
#else
#define HARFBUZZ_FUNCTIONS(X) bool is_left_out;
#endif

#if HAVE_FRIBIDI
#include <fribidi.h>

#define FRIBIDI_FUNCTIONS(X)     \
    X(fribidi_get_bidi_types)    \
    X(fribidi_get_bracket_types) \
    X(fribidi_get_par_embedding_levels_ex)
#else
#define FRIBIDI_FUNCTIONS(X) bool is_left_out;
#endif

#if HAVE_UNIBREAK
#include <linebreak.h>

#define UNIBREAK_FUNCTIONS(X) \
    X(init_linebreak)         \
    X(set_linebreaks_utf8)
#else
#define UNIBREAK_FUNCTIONS(X) bool is_left_out;
#endif

struct harfbuzz {
    HARFBUZZ_FUNCTIONS(POINTER_TO)
};

struct fribidi {
    FRIBIDI_FUNCTIONS(POINTER_TO)
};

struct unibreak {
    UNIBREAK_FUNCTIONS(POINTER_TO)
};

bool harfbuzz_load(struct harfbuzz *functions, struct error *error);
bool fribidi_load(struct fribidi *functions, struct error *error);
bool unibreak_load(struct unibreak *functions, struct error *error);
