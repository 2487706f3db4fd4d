/* Encodes a picture for a GT-CP, in the format asked for or in the smallest that loses nothing. */
#include "compiler/asset/convert.h"

#include <stb_image_write.h>
#include <stdlib.h>

/* A picture as the panel will show it. */
struct raster {
    const struct model *model;
    uint32_t *colors;
    size_t width, height;
};

static enum pixel_format plain_format(int32_t format)
{
    return (enum pixel_format)(format & ~FORMAT_PACKAGED);
}

/* Returns how many pixels in a row, from `x` on, have the colour of the pixel at `x`. */
static size_t run_length(const uint32_t *row, size_t x, size_t width)
{
    size_t end = x + 1;
    while (end < width && row[end] == row[x])
        end++;
    return end - x;
}

static bool is_exact_in(const struct raster *raster, enum pixel_format format, uint32_t color)
{
    return panel_color(raster->model, pixel_to_color(format, pixel_from_color(format, color))) ==
           color;
}

/* Which formats can hold all the colours, and how many runs each packaged format would take. */
struct run_counts {
    bool fits_mono, fits_rgb6, fits_rgb12;
    size_t runs6, runs12, runs24;
};

/* True once the plain format of the panel's depth is sure to be the smallest. */
static bool only_plain_can_win(const struct raster *raster, const struct run_counts *counts)
{
    const size_t plain_size =
        raster->width * raster->height * (size_t)raster->model->color_bits / 8;
    return !counts->fits_rgb6 && !counts->fits_rgb12 &&
           counts->runs24 * run_layout(FORMAT_RGB24).size >= plain_size;
}

static struct run_counts count_runs(const struct raster *raster)
{
    const size_t longest6 = run_layout(FORMAT_RGB6).longest;
    const size_t longest12 = run_layout(FORMAT_RGB12).longest;
    const size_t longest24 = run_layout(FORMAT_RGB24).longest;
    struct run_counts counts = {true, true, true};
    for (size_t y = 0; y < raster->height && !only_plain_can_win(raster, &counts); y++) {
        const uint32_t *row = &raster->colors[y * raster->width];
        for (size_t x = 0, length; x < raster->width; x += length) {
            length = run_length(row, x, raster->width);
            counts.fits_mono = counts.fits_mono && (row[x] == 0 || row[x] == 0xFFFFFF);
            counts.fits_rgb6 = counts.fits_rgb6 && is_exact_in(raster, FORMAT_RGB6, row[x]);
            counts.fits_rgb12 = counts.fits_rgb12 && is_exact_in(raster, FORMAT_RGB12, row[x]);

            /* A long run is split, except at the end of a row, where a length of 0 covers it. */
            const size_t extra = x + length == raster->width ? 0 : length - 1;
            counts.runs6 += 1 + (counts.fits_rgb6 ? extra / longest6 : 0);
            counts.runs12 += 1 + (counts.fits_rgb12 ? extra / longest12 : 0);
            counts.runs24 += 1 + (extra > 0 ? extra / longest24 : 0);
        }
    }
    return counts;
}

/* Returns the smallest format that gives the same pixels on this panel. A plain one wins a tie. */
static int32_t smallest_format(const struct raster *raster, size_t index_size)
{
    const struct run_counts counts = count_runs(raster);
    const size_t count = raster->width * raster->height;
    const struct {
        int32_t format;
        bool fits;
        size_t size;
    } candidates[] = {
        {FORMAT_MONO, counts.fits_mono,
         pixel_row_size(FORMAT_MONO, raster->width) * raster->height},
        {FORMAT_RGB6, counts.fits_rgb6, count},
        {FORMAT_RGB16, raster->model->color_bits == 16, 2 * count},
        {FORMAT_RGB12, counts.fits_rgb12, 2 * count},
        {FORMAT_RGB24, true, 3 * count},
        {FORMAT_PACKAGED | FORMAT_RGB6, counts.fits_rgb6, index_size + counts.runs6},
        {FORMAT_PACKAGED | FORMAT_RGB12, counts.fits_rgb12, index_size + 2 * counts.runs12},
        {FORMAT_PACKAGED | FORMAT_RGB24, true, index_size + 4 * counts.runs24},
    };
    size_t best = COUNT_OF(candidates) - 1;
    for (size_t i = best; i-- > 0;) {
        if (candidates[i].fits && candidates[i].size <= candidates[best].size)
            best = i;
    }
    return candidates[best].format;
}

static void put_index(const struct raster *raster, enum pixel_format format, struct buffer *out)
{
    buffer_put_big(out, INDEX_ENTRY_SIZE, 4);
    buffer_extend(out, INDEX_WIDTH - out->size, 0);
    buffer_put_big(out, (uint32_t)raster->width, 2);
    buffer_put_big(out, (uint32_t)raster->height, 2);
    buffer_put(out, (uint8_t)format);
    buffer_extend(out, INDEX_ENTRY_SIZE - out->size, 0);
}

static void put_runs(const struct raster *raster, enum pixel_format format, struct buffer *out)
{
    const struct run_layout layout = run_layout(format);
    for (size_t y = 0; y < raster->height; y++) {
        const uint32_t *row = &raster->colors[y * raster->width];
        for (size_t x = 0, length; x < raster->width; x += length) {
            length = run_length(row, x, raster->width);
            const uint32_t pixel = pixel_from_color(format, row[x]);
            if (x + length == raster->width)
                buffer_put_big(out, pixel, layout.size);
            for (size_t done = 0; x + length < raster->width && done < length;
                 done += layout.longest) {
                const uint32_t part = (uint32_t)MIN(length - done, layout.longest);
                buffer_put_big(out, part << layout.length_shift | pixel, layout.size);
            }
        }
    }
}

static void put_bmp(const struct raster *raster, struct buffer *out)
{
    uint8_t *rgb = colors_to_rgb(raster->colors, raster->width * raster->height);
    stbi_write_bmp_to_func(append_written, out, (int)raster->width, (int)raster->height, 3, rgb);
    free(rgb);
}

static void put_mono(const struct raster *raster, struct buffer *out)
{
    struct bitmap dots = bitmap_create((int)raster->width, (int)raster->height);
    for (size_t i = 0; i < raster->width * raster->height; i++)
        dots.dots[i] = raster->colors[i] != 0;
    bitmap_pack_rows(&dots, out);
    bitmap_free(&dots);
}

/* Adds `amounts`, in sixteenths, to the three channels, and clamps each to a byte. */
static uint32_t add_to_color(uint32_t color, const int *amounts)
{
    uint32_t shifted = 0;
    for (int channel = 0; channel < 3; channel++) {
        const int level = (int)(color >> 8 * channel & 0xFF) + amounts[channel] / 16;
        shifted |= (uint32_t)MAX(MIN(level, 255), 0) << 8 * channel;
    }
    return shifted;
}

/* Replaces each colour with the nearest that `format` has, dithering as asked. */
static void quantize(struct raster *raster, enum pixel_format format, enum dither dither)
{
    const int step = format == FORMAT_RGB6    ? 85
                     : format == FORMAT_RGB12 ? 17
                     : format == FORMAT_RGB24 ? 0
                                              : 8;
    const size_t stride = 3 * (raster->width + 2);
    int *errors = allocate(stride * (raster->height + 1), sizeof *errors);
    for (size_t i = 0; i < raster->width * raster->height; i++) {
        const size_t x = i % raster->width;
        const size_t y = i / raster->width;
        int *owed = &errors[y * stride + 3 * (x + 1)];
        const int bias =
            dither == DITHER_ORDERED ? (2 * bayer_rank((int)x, (int)y, 2) - 15) * step / 2 : 0;
        const uint32_t wanted =
            add_to_color(raster->colors[i], bias ? (const int[]){bias, bias, bias} : owed);
        raster->colors[i] = pixel_to_color(format, pixel_from_color(format, wanted));
        for (int channel = 0; dither == DITHER_FLOYD_STEINBERG && channel < 3; channel++) {
            const int error =
                (uint8_t)(wanted >> 8 * channel) - (uint8_t)(raster->colors[i] >> 8 * channel);
            diffuse_error(error, owed + channel, owed + stride + channel, 3);
        }
    }
    free(errors);
}

/* Black stands for transparent. Quantizing may round a dark pixel to black, and dithering may light
 * a transparent one, so this puts both right. */
static void restore_key(struct raster *raster, const struct picture *picture,
                        enum pixel_format format)
{
    const uint32_t nearly_black = format == FORMAT_RGB6    ? 0x000055
                                  : format == FORMAT_RGB12 ? 0x111111
                                                           : 0x040404;
    for (size_t i = 0; i < raster->width * raster->height; i++) {
        if (!picture_is_opaque_at(picture, i))
            raster->colors[i] = 0;
        else if (panel_color(raster->model, raster->colors[i]) == 0)
            raster->colors[i] = nearly_black;
    }
}

static bool is_wholly_opaque(const struct picture *picture)
{
    size_t count = picture_area(picture);
    while (count > 0 && picture_is_opaque_at(picture, count - 1))
        count--;
    return count == 0;
}

/* Returns the format to encode in, and quantizes the raster for it. */
static int32_t choose_format(const struct recipe *recipe, const struct picture *picture,
                             struct raster *raster, size_t index_size)
{
    const bool is_given = recipe->format != FORMAT_SMALLEST;
    const enum pixel_format format = is_given ? plain_format(recipe->format) : FORMAT_RGB16;
    if (is_given ? format != FORMAT_BMP
                 : raster->model->color_bits == 16 && recipe->dither != DITHER_NONE) {
        quantize(raster, format, recipe->dither);
        if (recipe->keyed)
            restore_key(raster, picture, format);
    }
    if (is_given)
        return recipe->format;
    panel_colors(raster->model, raster->colors, raster->width * raster->height);
    return smallest_format(raster, index_size);
}

bool gt_cp_encode(const struct recipe *recipe, const struct picture *picture, struct asset *asset,
                  struct error *error)
{
    if (recipe->format == FORMAT_MONO) {
        struct bitmap dots = picture_to_bitmap(picture, recipe->dither, recipe->threshold);
        asset->format = FORMAT_MONO;
        bitmap_pack_rows(&dots, &asset->data);
        bitmap_free(&dots);
        return true;
    }

    if (recipe->keyed && recipe->format == FORMAT_RGB16_FAST && !is_wholly_opaque(picture)) {
        error_set(error, STATUS_BAD_INPUT, "a picture in rgb16_fast cannot be transparent");
        return fail_note(error, "the module ignores 'mix' for that format; rgb16 is as small");
    }

    struct raster raster = {recipe->model, flatten(recipe, picture), (size_t)picture->width,
                            (size_t)picture->height};
    const size_t index_size = package_index_size(asset);
    const size_t count = picture_area(picture);
    asset->format = choose_format(recipe, picture, &raster, index_size);
    asset->is_blank = colors_are_black(raster.colors, count);

    const enum pixel_format format = plain_format(asset->format);
    if ((asset->format & FORMAT_PACKAGED) && index_size > 0)
        put_index(&raster, format, &asset->data);
    if (asset->format & FORMAT_PACKAGED)
        put_runs(&raster, format, &asset->data);
    else if (format == FORMAT_BMP)
        put_bmp(&raster, &asset->data);
    else if (format == FORMAT_MONO)
        put_mono(&raster, &asset->data);
    else
        pixels_write(format, raster.colors, count,
                     buffer_extend(&asset->data, count * pixel_size(format), 0));
    free(raster.colors);
    return true;
}
