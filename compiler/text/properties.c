#include "compiler/text/properties.h"

#if HAVE_HARFBUZZ

struct properties properties_of(const struct harfbuzz *hb, uint32_t character)
{
    hb_unicode_funcs_t *unicode = hb->hb_unicode_funcs_get_default();
    const hb_unicode_general_category_t category =
        hb->hb_unicode_general_category(unicode, character);
    const hb_script_t script = hb->hb_unicode_script(unicode, character);
    const bool is_shared =
        script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN;
    return (struct properties){is_shared ? 0 : (uint32_t)script,
                               (int)hb->hb_unicode_combining_class(unicode, character),
                               category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
                                   category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
                                   category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK};
}

/* Marks compose in a fixed order, so ê and a dot below are taken as ẹ and a circumflex. */
bool compose_pair(const struct harfbuzz *hb, uint32_t letter, uint32_t mark, uint32_t *composed)
{
    hb_unicode_funcs_t *unicode = hb->hb_unicode_funcs_get_default();
    uint32_t base;
    uint32_t earlier;
    return hb->hb_unicode_compose(unicode, letter, mark, composed) ||
           (hb->hb_unicode_decompose(unicode, letter, &base, &earlier) && earlier != 0 &&
            properties_of(hb, mark).combining_class < properties_of(hb, earlier).combining_class &&
            hb->hb_unicode_compose(unicode, base, mark, &base) &&
            hb->hb_unicode_compose(unicode, base, earlier, composed));
}

#else /* harfbuzz_load fails, so nothing calls these. */

struct properties properties_of(const struct harfbuzz *hb, uint32_t character)
{
    return (struct properties){0};
}

bool compose_pair(const struct harfbuzz *hb, uint32_t letter, uint32_t mark, uint32_t *composed)
{
    return false;
}

#endif
