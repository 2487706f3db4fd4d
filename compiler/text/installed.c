#include "compiler/text/installed.h"

#include "lib/os/text.h"
#include "lib/support/file.h"
#include "lib/support/font_libraries.h"

#include <stdlib.h>
#include <string.h>

static char *path_of(const struct fontconfig *fc, FcPattern *font, int *index)
{
    FcChar8 *path;
    if (fc->FcPatternGetInteger(font, FC_INDEX, 0, index) != FcResultMatch)
        *index = 0;
    return fc->FcPatternGetString(font, FC_FILE, 0, &path) == FcResultMatch
               ? copy_string((const char *)path)
               : NULL;
}

/* If several fonts have this file name, returns the path that sorts first, so builds repeat. */
static char *find_by_file_name(const struct fontconfig *fc, FcConfig *config, const char *name)
{
    const FcFontSet *fonts = fc->FcConfigGetFonts(config, FcSetSystem);
    const char *best = NULL;
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        FcChar8 *file;
        if (fc->FcPatternGetString(fonts->fonts[i], FC_FILE, 0, &file) != FcResultMatch)
            continue;
        const char *path = (const char *)file;
        if (os_equal_ignoring_case(path_base_name(path), name) && (!best || strcmp(path, best) < 0))
            best = path;
    }
    return best ? copy_string(best) : NULL;
}

static bool has_string(const struct fontconfig *fc, FcPattern *font, const char *property,
                       const FcChar8 *wanted)
{
    FcChar8 *value;
    for (int i = 0; fc->FcPatternGetString(font, property, i, &value) == FcResultMatch; i++) {
        if (fc->FcStrCmpIgnoreCase(value, wanted) == 0)
            return true;
    }
    return false;
}

/* Fontconfig falls back to some font for any name. Accept that only for a generic family such as
 * "serif"; for any other name the family must match. */
static bool matches_family(const struct fontconfig *fc, FcPattern *font, const char *family)
{
    static const char *const kinds[] = {"sans", "sans-serif", "serif", "mono", "monospace"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (os_equal_ignoring_case(family, kinds[i]))
            return true;
    }
    return has_string(fc, font, FC_FAMILY, (const FcChar8 *)family);
}

/* Returns what the pattern asks for and the font does not have, or NULL. Families disagree about
 * where a weight or a width ends, and an oblique face serves as an italic one. */
static const char *lacking_in(const struct fontconfig *fc, FcPattern *font, FcPattern *wanted)
{
    static const struct {
        const char *property;
        int tolerance;
    } traits[] = {{FC_WEIGHT, 25}, {FC_SLANT, FC_SLANT_OBLIQUE - FC_SLANT_ITALIC}, {FC_WIDTH, 12}};
    for (size_t i = 0; i < COUNT_OF(traits); i++) {
        int asked;
        int found;
        if (fc->FcPatternGetInteger(wanted, traits[i].property, 0, &asked) == FcResultMatch &&
            fc->FcPatternGetInteger(font, traits[i].property, 0, &found) == FcResultMatch &&
            abs(asked - found) > traits[i].tolerance)
            return traits[i].property;
    }
    FcChar8 *style;
    const bool has_style = fc->FcPatternGetString(wanted, FC_STYLE, 0, &style) != FcResultMatch ||
                           has_string(fc, font, FC_STYLE, style);
    return has_style ? NULL : FC_STYLE;
}

/* Where a family lacks a style, the usual configuration marks the match as having it, and leaves it
 * to the renderer to fake. This returns the font as its file describes it. */
static FcPattern *as_installed(const struct fontconfig *fc, FcConfig *config, FcPattern *match,
                               const struct installed_font *found)
{
    const FcFontSet *fonts = fc->FcConfigGetFonts(config, FcSetSystem);
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        int index;
        if (has_string(fc, fonts->fonts[i], FC_FILE, (const FcChar8 *)found->path) &&
            fc->FcPatternGetInteger(fonts->fonts[i], FC_INDEX, 0, &index) == FcResultMatch &&
            index == found->index)
            return fonts->fonts[i];
    }
    return match;
}

static void find_by_pattern(const struct fontconfig *fc, FcConfig *config, const char *name,
                            int weight, struct installed_font *found)
{
    char *spelling = weight ? format_string("%s:weight=%d", name, fc->FcWeightFromOpenType(weight))
                            : copy_string(name);
    char *family = format_string("%.*s", (int)strcspn(name, ":"), name);
    FcPattern *wanted = fc->FcNameParse((const FcChar8 *)name);
    FcPattern *pattern = fc->FcNameParse((const FcChar8 *)spelling);
    FcPattern *match = NULL;
    if (wanted && pattern && fc->FcConfigSubstitute(config, pattern, FcMatchPattern)) {
        FcResult result;
        fc->FcDefaultSubstitute(pattern);
        match = fc->FcFontMatch(config, pattern, &result);
    }
    if (match && matches_family(fc, match, family))
        found->path = path_of(fc, match, &found->index);
    if (found->path)
        found->lacking = lacking_in(fc, as_installed(fc, config, match, found), wanted);

    FcPattern *const made[] = {wanted, pattern, match};
    for (size_t i = 0; i < COUNT_OF(made); i++) {
        if (made[i])
            fc->FcPatternDestroy(made[i]);
    }
    free(family);
    free(spelling);
}

/* Such as "DejaVu Sans Bold", or PostScript's "DejaVuSans-Bold". */
static char *find_by_full_name(const struct fontconfig *fc, FcConfig *config, const char *name,
                               int *index)
{
    const FcFontSet *fonts = fc->FcConfigGetFonts(config, FcSetSystem);
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        if (has_string(fc, fonts->fonts[i], FC_FULLNAME, (const FcChar8 *)name) ||
            has_string(fc, fonts->fonts[i], FC_POSTSCRIPT_NAME, (const FcChar8 *)name))
            return path_of(fc, fonts->fonts[i], index);
    }
    return NULL;
}

/* `part` is what follows a colon in a pattern: a word such as "bold", or a property and a value. */
static bool is_known_part(const struct fontconfig *fc, const char *part)
{
    char *word = format_string("%.*s", (int)strcspn(part, ":=_"), part);
    const char after = part[strlen(word)];
    const bool is_known = after == '=' || after == '_'
                              ? fc->FcNameGetObjectType(word) != NULL
                              : !word[0] || fc->FcNameGetConstant((const FcChar8 *)word);
    free(word);
    return is_known;
}

/* Fontconfig skips a word that it does not know. */
static bool check_pattern(const struct fontconfig *fc, const char *name, struct error *error)
{
    for (const char *colon = strchr(name, ':'); colon; colon = strchr(colon + 1, ':')) {
        if ((colon > name && colon[-1] == '\\') || is_known_part(fc, colon + 1))
            continue;
        error_set(error, STATUS_BAD_INPUT, "'%.*s' is no style or property of a font",
                  (int)strcspn(colon + 1, ":"), colon + 1);
        return fail_note(error, "those are such as ':bold', ':italic', ':light', ':condensed' and "
                                "':style=Semi Bold'");
    }
    return true;
}

bool find_installed_font(const char *name, int weight, struct installed_font *font,
                         struct error *error)
{
    struct fontconfig fc;
    *font = (struct installed_font){0};
    if (!fontconfig_load(&fc, error))
        return false;
    FcConfig *config = fc.FcInitLoadConfigAndFonts();
    if (!config)
        return true;
    font->path = find_by_file_name(&fc, config, name);
    if (!font->path)
        find_by_pattern(&fc, config, name, weight, font);
    if (!font->path)
        font->path = find_by_full_name(&fc, config, name, &font->index);
    fc.FcConfigDestroy(config);
    if (!font->path || check_pattern(&fc, name, error))
        return true;
    free(font->path);
    font->path = NULL;
    return false;
}
