/* Each picture format, in files small enough to spell out. */
#include "compiler/picture/picture.h"
#include "tests/support/test.h"

#include <stb_image_write.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* Most files here show this. Rows end in '/'; '#' is white, '.' black and ' ' transparent. */
#define SHAPE "##./#../"

#define BMP_PALETTE " 00 00 00 00  FF FF FF 00 "

static char letter_of(const uint8_t *pixel)
{
    const int colors = (pixel[0] >= 128) << 2 | (pixel[1] >= 128) << 1 | (pixel[2] >= 128);
    return (char)(pixel[3] < 128 ? ' ' : ".bgcrmy#"[colors]);
}

static struct picture decoded(struct bytes file)
{
    struct picture picture;
    struct error error;
    if (!picture_decode(file, &picture, &error))
        fail_test("%s", error.message);
    return picture;
}

static void assert_shows(struct bytes file, const char *expected)
{
    struct picture picture = decoded(file);
    struct buffer text = {0};
    for (int i = 0; i < picture.width * picture.height; i++)
        buffer_printf(&text, "%c%s", letter_of(picture.pixels + 4 * i),
                      (i + 1) % picture.width ? "" : "/");
    assert_string_equal(buffer_string(&text), expected);
    buffer_free(&text);
    picture_free(&picture);
}

static void assert_refused(struct bytes file, const char *phrase)
{
    struct picture picture;
    struct error error;
    assert_false(picture_decode(file, &picture, &error));
    assert_null(picture.pixels);
    assert_error(&error, STATUS_BAD_INPUT, phrase);
}

/* Takes the file. Cut at any length it must be an error, and past any header a truncation. */
static void check(struct buffer file, const char *expected)
{
    assert_shows(buffer_bytes(&file), expected);
    for (size_t size = 0; size < file.size; size++) {
        /* In memory of exactly that size, so that a sanitizer sees any read past the end. */
        uint8_t *part = memcpy(allocate(size, 1), file.data, size);
        assert_refused((struct bytes){part, size}, size < 18 ? "" : "truncated");
        free(part);
    }
    buffer_free(&file);
}

static void refuse(struct buffer file, const char *phrase)
{
    assert_refused(buffer_bytes(&file), phrase);
    buffer_free(&file);
}

static struct buffer text_then(const char *text, const char *hex)
{
    struct buffer file = buffer_copy(bytes_of_string(text)), tail = from_hex(hex);
    buffer_append(&file, buffer_bytes(&tail));
    buffer_free(&tail);
    return file;
}

static void all_six_kinds_of_pnm_are_read(void **state)
{
    check(text_then("P1\n# a comment\n3 2\n001\n0 1 1", ""), SHAPE);
    check(text_then("P2 3 2 15\n15 15 0\n15 0 0\n", ""), SHAPE);
    check(text_then("P3 2 1 255\n255 0 0  0 0 255", ""), "rb/");
    check(text_then("P4 3 2\n", "20 60"), SHAPE);
    check(text_then("P4 9 2\n", "FF 00 00 80"), "........#/########./");
    check(text_then("P5 3 2 65535\n", "FF 00 FF FF 00 FF  80 00 7F 00 00 00"), SHAPE);
    check(text_then("P6 2 1 255\n", "20 FF 0A  FF FF 00"), "gy/");
}

static void pnm_samples_are_scaled_by_the_maximum(void **state)
{
    struct picture picture = decoded(bytes_of_string("P3 1 1 1000 1000 200 2 "));
    assert_hex((struct bytes){picture.pixels, 4}, "FF 33 01 FF");
    picture_free(&picture);
    refuse(text_then("P5 1 1 15\n", "10"), "above the maximum");
    refuse(text_then("P5 1 1 0\n", "00"), "maximum value");
    refuse(text_then("P1 2 1 02", ""), "above the maximum");
    refuse(text_then("P2 1 1 255 x", ""), "a number is expected");
}

static void xbm_ink_is_black_and_starts_at_bit_0(void **state)
{
#define XBM_SIZE "#define a_width 3 /* { */\n#define a_height 2\n"
    check(text_then(XBM_SIZE "static char a_bits[] = {0x04, // one\n 0x06, }", ""), SHAPE);
    assert_shows(bytes_of_string("#define a_width 9\n#define a_height 1\n"
                                 "static short a_bits[] = {0x0101};"),
                 ".#######./");
    refuse(text_then(XBM_SIZE "char a_bits[] = {0x04};", ""), "too few");
    refuse(text_then(XBM_SIZE "char a_bits[] = {1, 2, 3};", ""), "too many");
    refuse(text_then(XBM_SIZE "char a_bits[] = {1, 256};", ""), "too large");
}

/* `header` follows the size field, and is padded to `header_size`. */
static struct buffer bmp(uint32_t header_size, const char *header, const char *palette,
                         const char *pixels)
{
    struct buffer file = text_then("BM", "00*12");
    const char *const parts[] = {header, palette, pixels};
    buffer_put_little(&file, header_size, 4);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        struct buffer part = from_hex(parts[i]);
        file.data[10] = (uint8_t)file.size;
        buffer_append(&file, buffer_bytes(&part));
        if (i == 0)
            buffer_extend(&file, 14 + header_size - file.size, 0);
        buffer_free(&part);
    }
    return file;
}

#define BMP_3X2 "03 00 00 00  02 00 00 00  01 00 "
#define BMP_2X1 "02 00 00 00  01 00 00 00  01 00 "

static void bmp_palettes_are_read_at_every_depth(void **state)
{
    check(bmp(40, BMP_3X2 "01", BMP_PALETTE, "80 00*3  C0 00*3"), SHAPE);
    check(bmp(124, BMP_3X2 "04", BMP_PALETTE, "10 00*3  11 00*3"), SHAPE);
    check(bmp(40, "03 00 00 00 FE FF FF FF 01 00 08", BMP_PALETTE, "01 01 00 00  01 00*3"), SHAPE);
    check(bmp(12, "03 00 02 00 01 00 01 00", "00 00 FF  FF 00 00", "80 00*3  C0 00*3"), "bbr/brr/");
    refuse(bmp(40, BMP_2X1 "08", BMP_PALETTE, "00 02 00 00"), "not in its palette");
}

static void bmp_colours_follow_their_masks(void **state)
{
    check(bmp(40, BMP_2X1 "18", "", "00 00 FF  FF 00 00  00 00"), "rb/");
    check(bmp(40, BMP_2X1 "10", "", "00 7C  E0 03"), "rg/");
    check(bmp(40, BMP_2X1 "10 00 03", "00 F8 00 00  E0 07 00 00  1F 00 00 00", "00 F8  E0 07"),
          "rg/");
    check(bmp(56, BMP_2X1 "20 00 03 00*23  00 00 00 FF  00 00 FF 00  00 FF 00 00  FF 00 00 00", "",
              "FF 00 00 FF  00 FF FF FF"),
          "r /");
    check(bmp(40, BMP_2X1 "20", "", "00 00 FF 00  FF 00 00 00"), "rb/");
    check(bmp(40, BMP_2X1 "20", "", "00 00 FF FF  FF 00 00 00"), "r /");
    refuse(bmp(40, BMP_2X1 "00 00 05", "", "00"), "not supported");
}

static void bmp_runs_repeat_copy_and_skip(void **state)
{
    check(bmp(40, BMP_3X2 "08 00 01", BMP_PALETTE, "00 03 01 00 00 00  00 00  02 01 02 00  00 01"),
          SHAPE);
    check(bmp(40, BMP_3X2 "04 00 02", BMP_PALETTE, "03 10  00 00  00 03 11 00  00 01"), "##./#.#/");
    check(bmp(40, BMP_3X2 "08 00 01", BMP_PALETTE, "01 01  00 02 01 01  01 00  00 01"), "  ./#  /");
    refuse(bmp(40, BMP_2X1 "08 00 01", BMP_PALETTE, "00 00 01 01 00 01"), "more rows");
}

static void tga_is_read_plain_and_packed(void **state)
{
    check(from_hex("00 00 03 00*9 03 00 02 00 08 00  FF 00 00 FF FF 00"), SHAPE);
    check(from_hex("00 00 0A 00*9 03 00 01 00 18 20  81 00 00 FF  00 FF 00 00"), "rrb/");
    refuse(from_hex("00 00 03 00*9 01 00 01 00 08 10  FF"), "right-to-left");
}

static void gif_gives_its_first_frame_with_transparency(void **state)
{
    /* Codes of 3 bits: clear, a pixel, end. */
#define GIF_SCREEN "01 00 01 00 80 00 00  00 00 00 FF 00 00 "
#define GIF_FRAME(code) " 2C 00*4 01 00 01 00 00  02 02 " code " 01 00 "
    check(text_then("GIF87a", GIF_SCREEN GIF_FRAME("4C") GIF_FRAME("44") "3B"), "r/");
    check(text_then("GIF89a", GIF_SCREEN "21 F9 04 01 00 00 01 00" GIF_FRAME("4C") "3B"), " /");
}

static void put_chunk(struct buffer *file, const char *type, const char *hex)
{
    struct buffer chunk = text_then(type, hex);
    buffer_put_big(file, (uint32_t)chunk.size - 4, 4);
    buffer_append(file, buffer_bytes(&chunk));
    buffer_put_big(file, (uint32_t)crc32_z(0, chunk.data, chunk.size), 4);
    buffer_free(&chunk);
}

#define PNG_3X2 "00 00 00 03 00 00 00 02 01 00 00 00 00"

static struct buffer png(const char *header, const char *exif)
{
    struct buffer file = from_hex("89 50 4E 47 0D 0A 1A 0A");
    put_chunk(&file, "IHDR", header);
    if (exif)
        put_chunk(&file, "eXIf", exif);
    put_chunk(&file, "IDAT", "78 01 01 04 00 FB FF  00 C0 00 80  02 C4 01 41");
    put_chunk(&file, "IEND", "");
    return file;
}

static void png_damage_is_caught_by_the_crc(void **state)
{
    check(png(PNG_3X2, NULL), SHAPE);
    struct buffer file = png(PNG_3X2, NULL);
    file.data[49] ^= 0x20; /* a pixel */
    refuse(file, "CRC");
}

/* Its data is three stored blocks of 65535 zeros. */
static struct buffer long_png(const char *header)
{
    struct buffer file = from_hex("89 50 4E 47 0D 0A 1A 0A");
    put_chunk(&file, "IHDR", header);
    put_chunk(&file, "IDAT", "78 01");
    for (int i = 0; i < 3; i++)
        put_chunk(&file, "IDAT", "00 FF FF 00 00  00*65535");
    put_chunk(&file, "IDAT", "01 00 00 FF FF  00 2A 00 01");
    put_chunk(&file, "IEND", "");
    return file;
}

static void png_with_far_more_data_than_pixels_is_refused(void **state)
{
    refuse(long_png(PNG_3X2), "far more data than pixels");
    struct buffer file = long_png("00 00 01 00 00 00 02 FD 08 00 00 00 00"); /* 257 × 765 bytes */
    struct picture picture = decoded(buffer_bytes(&file));
    assert_int_equal(picture.height, 765);
    picture_free(&picture);
    buffer_free(&file);
}

static void all_eight_orientations_come_upright(void **state)
{
    static const char *const shapes[] = {
        SHAPE,       SHAPE,       ".##/..#/",  "..#/.##/",  "#../##./",
        "##/#./../", "##/.#/../", "../.#/##/", "../#./##/", SHAPE,
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        char *exif = format_string("49 49 2A 00 08 00*3 01 00 12 01 03 00 01 00*3 %02zX 00*7", i);
        check(png(PNG_3X2, exif), shapes[i]);
        free(exif);
    }
    check(png(PNG_3X2, "49 49 2A 00 FF FF FF FF"), SHAPE);
}

static void append_output(void *file, void *data, int size)
{
    buffer_append(file, (struct bytes){data, (size_t)size});
}

/* SHAPE, with `segment` put in after the start marker. */
static struct buffer jpeg(const char *segment)
{
    struct buffer plain = {0}, file = text_then("\xFF\xD8", segment);
    assert_true(stbi_write_jpg_to_func(append_output, &plain, 3, 2, 1,
                                       (const uint8_t[]){255, 255, 0, 255, 0, 0}, 100));
    buffer_append(&file, bytes_from(buffer_bytes(&plain), 2));
    buffer_free(&plain);
    return file;
}

static void jpeg_is_turned_by_its_exif(void **state)
{
    check(jpeg(""), SHAPE);
    check(jpeg("FF E1 00 22 45 78 69 66 00 00  4D 4D 00 2A 00*3 08  00 01 "
               "01 12 00 03 00*3 01 00 06 00*6"),
          "##/.#/../");
    refuse(jpeg("FF C4 02 11 00 00*14 FF FF 00*510"), "Huffman");
    refuse(jpeg("FF C9 00 08 08 00 01 00 01 00"), "not supported");
    refuse(from_hex("FF D8 FF D9"), "no scan");
}

static void oversized_claims_are_refused_before_decoding(void **state)
{
    refuse(png("FF FF FF FF FF FF FF FF 01 00 00 00 00", NULL), "too large: 4294967295x4294967295");
    refuse(jpeg("FF C0 00 08 08 FF FF FF FF 00"), "too large");
    refuse(text_then("GIF89a", "01 40 01 00 00*3"), "too large: 16385x1");
    refuse(bmp(40, "01 00 00 00 00 00 00 80 01 00 18", "", ""), "too large");
    refuse(from_hex("00 00 03 00*9 FF FF FF FF 08 00"), "too large");
    refuse(text_then("P5 8192 4097 255\n", ""), "too large");
    refuse(text_then("P5 99999999999 1 255\n", ""), "too large");
    refuse(text_then("#define a_width 99999\n#define a_height 1\n{}", ""), "too large");
    refuse(text_then("P5 0 1 255\n", ""), "no pixels");
}

static void other_formats_are_named_with_a_way_out(void **state)
{
    refuse(from_hex("49 49 2A 00 08"), "TIFF");
    refuse(from_hex("4D 4D 00 2A 00"), "convert it to PNG");
    refuse(text_then("RIFF....WEBPVP8 ", ""), "WebP");
    refuse(text_then("<?xml version='1.0'?>\n<svg/>", ""), "SVG");
    refuse(text_then("a shopping list, not a logo", ""), "not a picture");
    refuse(text_then("", ""), "empty");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_six_kinds_of_pnm_are_read),
        cmocka_unit_test(pnm_samples_are_scaled_by_the_maximum),
        cmocka_unit_test(xbm_ink_is_black_and_starts_at_bit_0),
        cmocka_unit_test(bmp_palettes_are_read_at_every_depth),
        cmocka_unit_test(bmp_colours_follow_their_masks),
        cmocka_unit_test(bmp_runs_repeat_copy_and_skip),
        cmocka_unit_test(tga_is_read_plain_and_packed),
        cmocka_unit_test(gif_gives_its_first_frame_with_transparency),
        cmocka_unit_test(png_damage_is_caught_by_the_crc),
        cmocka_unit_test(png_with_far_more_data_than_pixels_is_refused),
        cmocka_unit_test(all_eight_orientations_come_upright),
        cmocka_unit_test(jpeg_is_turned_by_its_exif),
        cmocka_unit_test(oversized_claims_are_refused_before_decoding),
        cmocka_unit_test(other_formats_are_named_with_a_way_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
