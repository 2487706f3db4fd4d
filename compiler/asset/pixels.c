/* GT-CP's picture formats, and the choice among them. */
#include "compiler/asset/asset.h"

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

/* Returns how many pixels from `x` on have its colour, within its row. */
static size_t run_at(const uint32_t *row, size_t x, size_t width)
{
    size_t end = x + 1;
    while (end < width && row[end] == row[x])
        end++;
    return end - x;
}

static bool survives(const struct raster *raster, enum pixel_format format, uint32_t color)
{
    return panel_color(raster->model, pixel_to_color(format, pixel_from_color(format, color))) ==
           color;
}

/* What one look at the runs of a picture tells about every format. */
struct survey {
    bool fits_mono, fits_rgb6, fits_rgb12;
    size_t runs6, runs12, runs24;
};

/* True once only a plain format of the panel's own depth can be the smallest. */
static bool is_settled(const struct raster *raster, const struct survey *survey)
{
    const size_t plain_size =
        raster->width * raster->height * (size_t)raster->model->color_bits / 8;
    return !survey->fits_rgb6 && !survey->fits_rgb12 &&
           survey->runs24 * run_layout(FORMAT_RGB24).size >= plain_size;
}

static struct survey survey_raster(const struct raster *raster)
{
    const size_t longest6 = run_layout(FORMAT_RGB6).longest;
    const size_t longest12 = run_layout(FORMAT_RGB12).longest;
    const size_t longest24 = run_layout(FORMAT_RGB24).longest;
    struct survey survey = {true, true, true};
    for (size_t y = 0; y < raster->height && !is_settled(raster, &survey); y++) {
        const uint32_t *row = &raster->colors[y * raster->width];
        for (size_t x = 0, length; x < raster->width; x += length) {
            length = run_at(row, x, raster->width);
            survey.fits_mono = survey.fits_mono && (row[x] == 0 || row[x] == 0xFFFFFF);
            survey.fits_rgb6 = survey.fits_rgb6 && survives(raster, FORMAT_RGB6, row[x]);
            survey.fits_rgb12 = survey.fits_rgb12 && survives(raster, FORMAT_RGB12, row[x]);

            /* The last run of a row is one run, however long. */
            const size_t extra = x + length == raster->width ? 0 : length - 1;
            survey.runs6 += 1 + (survey.fits_rgb6 ? extra / longest6 : 0);
            survey.runs12 += 1 + (survey.fits_rgb12 ? extra / longest12 : 0);
            survey.runs24 += 1 + (extra > 0 ? extra / longest24 : 0);
        }
    }
    return survey;
}

/* Returns the smallest format that gives the same pixels on this panel. A plain one wins a tie. */
static int32_t smallest_format(const struct raster *raster, size_t index_size)
{
    const struct survey survey = survey_raster(raster);
    const size_t count = raster->width * raster->height;
    const struct {
        int32_t format;
        bool fits;
        size_t size;
    } candidates[] = {
        {FORMAT_MONO, survey.fits_mono,
         pixel_row_size(FORMAT_MONO, raster->width) * raster->height},
        {FORMAT_RGB6, survey.fits_rgb6, count},
        {FORMAT_RGB16, raster->model->color_bits == 16, 2 * count},
        {FORMAT_RGB12, survey.fits_rgb12, 2 * count},
        {FORMAT_RGB24, true, 3 * count},
        {FORMAT_PACKAGED | FORMAT_RGB6, survey.fits_rgb6, index_size + survey.runs6},
        {FORMAT_PACKAGED | FORMAT_RGB12, survey.fits_rgb12, index_size + 2 * survey.runs12},
        {FORMAT_PACKAGED | FORMAT_RGB24, true, index_size + 4 * survey.runs24},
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
            length = run_at(row, x, raster->width);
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

static void put_plain(const struct raster *raster, enum pixel_format format, struct buffer *out)
{
    const size_t count = raster->width * raster->height;
    pixels_write(format, raster->colors, count, buffer_extend(out, count * pixel_size(format), 0));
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

/* Adds to each channel, and keeps it within a byte. */
static uint32_t shift_color(uint32_t color, const int *amounts, int divisor)
{
    uint32_t shifted = 0;
    for (int channel = 0; channel < 3; channel++) {
        const int level = (int)(color >> 8 * channel & 0xFF) + amounts[channel] / divisor;
        shifted |= (uint32_t)MAX(MIN(level, 255), 0) << 8 * channel;
    }
    return shifted;
}

/* Hands on sixteenths of each pixel's error as Floyd and Steinberg do: `ahead` is for this row,
 * and `below` for the next. Each has three channels for the pixels before, at and after. */
static void spread_error(uint32_t wanted, uint32_t got, int *ahead, int *below)
{
    for (int channel = 0; channel < 3; channel++) {
        const int error = (int)(wanted >> 8 * channel & 0xFF) - (int)(got >> 8 * channel & 0xFF);
        ahead[6 + channel] += 7 * error;
        below[channel] += 3 * error;
        below[3 + channel] += 5 * error;
        below[6 + channel] += error;
    }
}

/* Brings the colours down to those of `format`, dithering as asked. */
static void reduce(struct raster *raster, enum pixel_format format, enum dither dither)
{
    static const int bayer[4][4] = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    const int step = format == FORMAT_RGB6    ? 85
                     : format == FORMAT_RGB12 ? 17
                     : format == FORMAT_RGB24 ? 0
                                              : 8;
    const size_t stride = 3 * (raster->width + 2);
    int *errors = allocate(stride * (raster->height + 1), sizeof *errors);
    for (size_t i = 0; i < raster->width * raster->height; i++) {
        const size_t x = i % raster->width;
        const size_t y = i / raster->width;
        int *ahead = &errors[y * stride + 3 * x];
        const int bias = dither == DITHER_ORDERED ? (2 * bayer[y % 4][x % 4] - 15) * step / 2 : 0;
        const uint32_t wanted =
            shift_color(raster->colors[i], bias ? (const int[]){bias, bias, bias} : ahead + 3, 16);
        raster->colors[i] = pixel_to_color(format, pixel_from_color(format, wanted));
        if (dither == DITHER_FLOYD_STEINBERG)
            spread_error(wanted, raster->colors[i], ahead, ahead + stride);
    }
    free(errors);
}

/* Leaves the raster with the colours that are to be encoded, and returns the format. */
static int32_t settle_format(const struct recipe *recipe, struct raster *raster, size_t index_size)
{
    if (recipe->format != FORMAT_SMALLEST) {
        if (recipe->format != FORMAT_BMP)
            reduce(raster, plain_format(recipe->format), recipe->dither);
        return recipe->format;
    }
    if (raster->model->color_bits == 16 && recipe->dither != DITHER_NONE)
        reduce(raster, FORMAT_RGB16, recipe->dither);
    panel_colors(raster->model, raster->colors, raster->width * raster->height);
    return smallest_format(raster, index_size);
}

bool convert_to_pixels(const struct recipe *recipe, const struct picture *picture,
                       struct asset *asset, struct error *error)
{
    if (recipe->format == FORMAT_MONO) {
        struct bitmap dots = picture_to_bitmap(picture, recipe->dither, recipe->threshold);
        asset->format = FORMAT_MONO;
        bitmap_pack_rows(&dots, &asset->data);
        bitmap_free(&dots);
        return true;
    }

    struct raster raster = {recipe->model, flatten(recipe, picture), (size_t)picture->width,
                            (size_t)picture->height};
    const size_t index_size = asset->store == STORE_INLINE ? 0 : INDEX_ENTRY_SIZE;
    asset->format = settle_format(recipe, &raster, index_size);
    asset->is_blank =
        raster.colors[0] == 0 &&
        run_at(raster.colors, 0, raster.width * raster.height) == raster.width * raster.height;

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
        put_plain(&raster, format, &asset->data);
    free(raster.colors);
    return true;
}
