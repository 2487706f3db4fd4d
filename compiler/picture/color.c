/* Colour profiles, gamma and primaries, through Little CMS. */
#include "compiler/picture/color.h"

#include "compiler/picture/formats.h"
#include "lib/os/text.h"
#include "lib/support/loader.h"

#include <stdlib.h>
#include <string.h>

/* Programs that write sRGB label it with about these numbers. */
enum { SRGB_GAMMA = 45455, GAMMA_TOLERANCE = 2000, CHROMATICITY_TOLERANCE = 1000 };
static const uint32_t srgb_chromaticities[CHROMATICITY_COUNT] = {31270, 32900, 64000, 33000,
                                                                 30000, 60000, 15000, 6000};

static bool has_own_gamma(const struct color_space *space)
{
    return space->gamma != 0 && llabs((long long)space->gamma - SRGB_GAMMA) > GAMMA_TOLERANCE;
}

static bool has_own_primaries(const struct color_space *space)
{
    for (int i = 0; !space->is_gray && space->chromaticities[0] && i < CHROMATICITY_COUNT; i++) {
        if (llabs((long long)space->chromaticities[i] - srgb_chromaticities[i]) >
            CHROMATICITY_TOLERANCE)
            return true;
    }
    return false;
}

#if HAVE_LCMS2
#include <lcms2.h>

/* clang-format off */
#define LCMS2_FUNCTIONS(X)   \
    X(cmsBuildGamma)         \
    X(cmsCloseProfile)       \
    X(cmsCreateRGBProfile)   \
    X(cmsCreateTransform)    \
    X(cmsCreate_sRGBProfile) \
    X(cmsDeleteTransform)    \
    X(cmsDoTransform)        \
    X(cmsFreeToneCurve)      \
    X(cmsGetColorSpace)      \
    X(cmsOpenProfileFromMem) \
    X(cmsReadTag)
/* clang-format on */

struct lcms2 {
    LCMS2_FUNCTIONS(POINTER_TO)
};

static DEFINE_LOADER(lcms2, LCMS2, "colour profiles");

struct color_map {
    struct lcms2 cms;
    cmsHTRANSFORM transform;
};

static cmsCIExyY chromaticity(const uint32_t *xy)
{
    return (cmsCIExyY){(double)xy[0] / COLOR_UNIT, (double)xy[1] / COLOR_UNIT, 1};
}

static cmsHPROFILE profile_from_numbers(const struct lcms2 *cms, const struct color_space *space,
                                        cmsHPROFILE srgb)
{
    const uint32_t *xy = has_own_primaries(space) ? space->chromaticities : srgb_chromaticities;
    const cmsCIExyY white = chromaticity(xy);
    const cmsCIExyYTRIPLE primaries = {chromaticity(xy + 2), chromaticity(xy + 4),
                                       chromaticity(xy + 6)};
    cmsToneCurve *own =
        has_own_gamma(space) ? cms->cmsBuildGamma(NULL, (double)COLOR_UNIT / space->gamma) : NULL;
    cmsToneCurve *curve = own ? own : cms->cmsReadTag(srgb, cmsSigRedTRCTag);
    cmsHPROFILE profile =
        cms->cmsCreateRGBProfile(&white, &primaries, (cmsToneCurve *[]){curve, curve, curve});
    cms->cmsFreeToneCurve(own);
    return profile;
}

/* Returns NULL if the space is of no use. The transform leaves alpha where it is. */
static cmsHTRANSFORM create_transform(const struct lcms2 *cms, const struct color_space *space)
{
    cmsHPROFILE srgb = cms->cmsCreate_sRGBProfile();
    if (!srgb)
        out_of_memory();
    cmsHPROFILE source =
        space->profile.size > 0
            ? cms->cmsOpenProfileFromMem(space->profile.data, (cmsUInt32Number)space->profile.size)
            : profile_from_numbers(cms, space, srgb);
    cmsHTRANSFORM transform = NULL;
    if (source) {
        const bool is_gray = space->is_gray && cms->cmsGetColorSpace(source) == cmsSigGrayData;
        transform =
            cms->cmsCreateTransform(source, is_gray ? TYPE_GRAY_8 | EXTRA_SH(3) : TYPE_RGBA_8, srgb,
                                    TYPE_RGBA_8, INTENT_PERCEPTUAL, 0);
        cms->cmsCloseProfile(source);
    }
    cms->cmsCloseProfile(srgb);
    return transform;
}

/* The many sRGB profiles in use differ by their rounding, which must not change any pixel. */
static bool changes_colors(const struct color_map *map, bool is_gray)
{
    enum { STEP = 17, LEVELS = 16, TOLERANCE = 4 };
    for (int i = 0; i < (is_gray ? LEVELS : LEVELS * LEVELS * LEVELS); i++) {
        const int levels[] = {i % LEVELS, is_gray ? i : i / LEVELS % LEVELS,
                              is_gray ? i : i / LEVELS / LEVELS};
        uint8_t pixel[CHANNELS] = {0};
        for (int channel = RED; channel < ALPHA; channel++)
            pixel[channel] = (uint8_t)(levels[channel] * STEP);
        map->cms.cmsDoTransform(map->transform, pixel, pixel, 1);
        for (int channel = RED; channel < ALPHA; channel++) {
            if (abs(pixel[channel] - levels[channel] * STEP) > TOLERANCE)
                return true;
        }
    }
    return false;
}

static bool open_map(const struct color_space *space, struct color_map **map, struct error *error)
{
    struct lcms2 cms;
    if (!lcms2_load(&cms, error))
        return false;
    struct color_map *made = allocate(1, sizeof *made);
    *made = (struct color_map){cms, create_transform(&cms, space)};
    if (made->transform && changes_colors(made, space->is_gray))
        *map = made;
    else
        color_map_free(made);
    return true;
}

void color_map_apply(const struct color_map *map, struct picture *picture)
{
    if (map)
        map->cms.cmsDoTransform(map->transform, picture->pixels, picture->pixels,
                                (cmsUInt32Number)picture_area(picture));
}

void color_map_free(struct color_map *map)
{
    if (map && map->transform)
        map->cms.cmsDeleteTransform(map->transform);
    free(map);
}
#else
/* With no way to try a profile, one is taken at its word if it calls itself sRGB, in ASCII or in
 * UTF-16. */
static bool open_map(const struct color_space *space, struct color_map **map, struct error *error)
{
    const struct bytes profile = space->profile;
    return (profile.size > 0 &&
            (os_memory_contains(profile.data, profile.size, "sRGB", 4) ||
             os_memory_contains(profile.data, profile.size, "s\0R\0G\0B", 7))) ||
           fail_left_out(error, LCMS2, "colour profiles");
}

void color_map_apply(const struct color_map *map, struct picture *picture)
{
}

void color_map_free(struct color_map *map)
{
}
#endif

bool color_map_open(const struct color_space *space, struct color_map **map, struct error *error)
{
    *map = NULL;
    const bool is_srgb =
        space->profile.size == 0 && !has_own_gamma(space) && !has_own_primaries(space);
    return is_srgb || open_map(space, map, error);
}

bool picture_to_srgb(struct picture *picture, const struct color_space *space, struct error *error)
{
    struct color_map *map;
    if (!color_map_open(space, &map, error))
        return false;
    color_map_apply(map, picture);
    color_map_free(map);
    return true;
}
