/* Each picture format, in files small enough to spell out. */
#include "compiler/picture/picture.h"
#include "config.h"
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

static void put_letters(struct buffer *text, const struct picture *picture)
{
    for (int i = 0; i < picture->width * picture->height; i++)
        buffer_printf(text, "%c%s", letter_of(picture->pixels + 4 * i),
                      (i + 1) % picture->width ? "" : "/");
}

static void assert_shows(struct bytes file, const char *expected)
{
    struct picture picture = decoded(file);
    struct buffer text = {0};
    put_letters(&text, &picture);
    assert_string_equal(buffer_string(&text), expected);
    buffer_free(&text);
    picture_free(&picture);
}

static bool describe_frame(void *text, const struct picture *frame, int32_t milliseconds,
                           struct error *error)
{
    put_letters(text, frame);
    buffer_printf(text, "%d,", milliseconds);
    return true;
}

/* Takes the file. Expects each frame's letters and delay, and then any error. */
static void plays(struct buffer file, const char *expected)
{
    struct buffer text = {0};
    struct error error;
    if (!picture_play(buffer_bytes(&file), describe_frame, &text, &error))
        buffer_printf(&text, "%s", error.message);
    assert_string_equal(buffer_string(&text), expected);
    buffer_free(&text);
    buffer_free(&file);
}

/* Takes the file. */
static void has_pixels(struct buffer file, const char *hex)
{
    struct picture picture = decoded(buffer_bytes(&file));
    assert_hex((struct bytes){picture.pixels, 4 * picture_area(&picture)}, hex);
    picture_free(&picture);
    buffer_free(&file);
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
    plays(text_then("GIF87a", GIF_SCREEN GIF_FRAME("4C") GIF_FRAME("44") "3B"), "r/100,./100,");
    has_pixels(text_then("GIF87a", GIF_SCREEN GIF_FRAME("4C") GIF_FRAME("44") "3B"), "FF 00 00 FF");
    check(text_then("GIF89a", GIF_SCREEN "21 F9 04 01 00 00 01 00" GIF_FRAME("4C")), " /");
}

static void gif_needs_no_trailer_but_loses_no_frame(void **state)
{
    plays(text_then("GIF87a", GIF_SCREEN GIF_FRAME("4C") GIF_FRAME("44")), "r/100,./100,");
    plays(text_then("GIF87a", GIF_SCREEN GIF_FRAME("4C") "00 00" GIF_FRAME("44") "00"),
          "r/100,./100,");
    plays(text_then("GIF87a", GIF_SCREEN GIF_FRAME("4C") GIF_FRAME("44") "0D 0A"), "r/100,./100,");
    refuse(text_then("GIF87a", GIF_SCREEN GIF_FRAME("4C") "0A" GIF_FRAME("44") "3B"),
           "no known kind");
    refuse(text_then("GIF89a", GIF_SCREEN GIF_FRAME("4C") "21 F9 04 01 00 00 01 00"), "truncated");
    refuse(text_then("GIF87a", GIF_SCREEN GIF_FRAME("4C") "2C 00*4 01 00 01 00 00 02 02 44"),
           "truncated");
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

/* Each string is a chunk's type, and then its data in hex. */
#define PNG(...) png_of((const char *const[]){__VA_ARGS__, "IEND", NULL})

static struct buffer png_of(const char *const *chunks)
{
    struct buffer file = from_hex("89 50 4E 47 0D 0A 1A 0A");
    for (; *chunks; chunks++) {
        char type[5] = "";
        put_chunk(&file, memcpy(type, *chunks, 4), *chunks + 4);
    }
    return file;
}

/* One stored block of a row, with its filter byte. stb_image does not check the Adler-32. */
#define ROW_OF_3 " 78 01 01 04 00 FB FF 00 "
#define ROW_OF_4 " 78 01 01 05 00 FA FF 00 "
#define ROW_OF_8 " 78 01 01 09 00 F6 FF 00 "
#define RGB_1X1 "IHDR 00*3 01 00*3 01 08 02 00*3"
#define DARK_GREY ("IDAT" ROW_OF_3 "0A 0A 0A 00*4")
#define GREY_90 ("IDAT" ROW_OF_3 "5A 5A 5A 00*4")
#define LINEAR "gAMA 00 01 86 A0"

static void labels_of_srgb_change_no_pixel(void **state)
{
    has_pixels(PNG(RGB_1X1, "gAMA 00 00 B1 8F", DARK_GREY), "0A 0A 0A FF");
    has_pixels(PNG(RGB_1X1, "gAMA 00*4", DARK_GREY), "0A 0A 0A FF");
    has_pixels(PNG(RGB_1X1, LINEAR, "sRGB 00", GREY_90), "5A 5A 5A FF");
    has_pixels(PNG(RGB_1X1, "iCCP 61 00 00 FF FF", GREY_90), "5A 5A 5A FF");
}

/* By the sRGB curve, 90 of 255 in linear light is 160.3. */
static void gamma_and_primaries_are_converted(void **state)
{
    if (!HAVE_LCMS2) {
        refuse(PNG(RGB_1X1, LINEAR, GREY_90), "liblcms2-dev");
        return;
    }
    has_pixels(PNG(RGB_1X1, LINEAR, GREY_90), "A0 A0 A0 FF");
    has_pixels(PNG("IHDR 00*3 01 00*3 01 08 06 00*3", LINEAR, ("IDAT" ROW_OF_4 "5A 00 FF 40 00*4")),
               "A0 00 FF 40");
    /* The primaries of sRGB, with red and blue changed over. */
    has_pixels(PNG(RGB_1X1,
                   "cHRM 00 00 7A 26 00 00 80 84  00 00 3A 98 00 00 17 70 "
                   "00 00 75 30 00 00 EA 60  00 00 FA 00 00 00 80 E8",
                   "IDAT" ROW_OF_3 "FF 00 00 00*4"),
               "00 00 FF FF");
}

/* An ICC profile of 156 bytes: greys, with a curve of no points, which is linear. */
#define LINEAR_GREY_PROFILE                                                                  \
    " 00*3 9C 00*4 02 10 00 00 6D 6E 74 72 47 52 41 59 58 59 5A 20 00*12 61 63 73 70 00*88 " \
    " 00*3 01 6B 54 52 43 00*3 90 00*3 0C  63 75 72 76 00*8 "

static void png_profile_overrides_gamma(void **state)
{
    if (!HAVE_LCMS2)
        skip();
    struct buffer profile = from_hex(LINEAR_GREY_PROFILE), chunk = text_then("iCCP 61 00 00 ", "");
    uint8_t packed[256];
    uLongf size = sizeof packed;
    assert_int_equal(compress(packed, &size, profile.data, profile.size), Z_OK);
    buffer_put_hex(&chunk, (struct bytes){packed, size});
    has_pixels(PNG("IHDR 00*3 01 00*3 01 08 04 00*3", "gAMA 00 00 B1 8F", buffer_string(&chunk),
                   "IDAT 78 01 01 03 00 FC FF 00 5A 40 00*4"),
               "A0 A0 A0 40");
    has_pixels(PNG(RGB_1X1, buffer_string(&chunk), GREY_90), "5A 5A 5A FF"); /* not for colours */
    buffer_free(&chunk);
    buffer_free(&profile);
}

static void apple_png_has_blue_first_and_alpha_multiplied_in(void **state)
{
    has_pixels(PNG("CgBI 50 00 20 06", "IHDR 00*3 02 00*3 01 08 06 00*3",
                   "IDAT 01 09 00 F6 FF 00  00 00 FF FF  33 11 00 33  00*4"),
               "FF 00 00 FF 00 55 FF 33");
    refuse(PNG("CgBI 50 00 20 06", RGB_1X1, "IDAT 00 FF FF 00 00 00*65535",
               "IDAT 00 FF FF 00 00 00*65535", "IDAT 01 FF FF 00 00 00*65535"),
           "far more data than pixels");
}

#define APNG_2X1 "IHDR 00*3 02 00*3 01 08 06 00*3", "acTL 00*3 02 00*4"
/* `rest` is the delay as a fraction, the disposal and the blending. */
#define CONTROL(width, x, rest) "fcTL 00*4 00*3 " width " 00*3 01 00*3 " x " 00*4 " rest
#define TWO_RED ROW_OF_8 "FF 00 00 FF FF 00 00 FF 00*4"
#define ONE(pixel) "fdAT 00*4" ROW_OF_4 pixel " 00*4"

static void apng_frames_are_blended_and_disposed_of(void **state)
{
    plays(PNG(APNG_2X1, CONTROL("02", "00", "00 01 00 04 00 00"), "IDAT" TWO_RED,
              CONTROL("01", "01", "00 05 00 00 02 00"), ONE("00 00 FF 00"),
              CONTROL("01", "00", "00 00 00 01 01 01"), ONE("00 FF 00 C0"),
              CONTROL("01", "01", "00 02 00 01 00 01"), ONE("00 00 FF 40")),
          "rr/250,r /50,gr/100, r/2000,");
    /* A still picture with no fcTL before it is not a frame. */
    plays(PNG(APNG_2X1, "IDAT" TWO_RED, CONTROL("01", "00", "00*6"), ONE("00 00 FF FF"),
              CONTROL("01", "01", "00*6"), ONE("00 FF 00 FF")),
          "b /100,bg/100,");
}

static void damaged_apng_frames_are_refused(void **state)
{
#define FIRST_FRAME APNG_2X1, CONTROL("02", "00", "00*6"), "IDAT" TWO_RED
#define CORRUPT "rr/100,the PNG file is corrupt: "
    plays(PNG(FIRST_FRAME, CONTROL("02", "01", "00*6")),
          CORRUPT "a frame lies outside the picture");
    plays(PNG(FIRST_FRAME, CONTROL("01", "00", "00*4 03 00")),
          CORRUPT "a frame's header cannot be decoded");
    plays(PNG(FIRST_FRAME, CONTROL("01", "00", "00*6")), CORRUPT "its pixels cannot be decoded");
    plays(PNG(FIRST_FRAME, CONTROL("01", "00", "00*6"), "fdAT 00*4 78 01 01 FF 00 00 FF 00*259"),
          CORRUPT "it has far more data than pixels");
}

/* Lossless frames of one pixel, as libwebp encodes them. */
#define WEBP_RED " 56 50 38 4C 0F 00*3 2F 00*4 07 10 FD 8F FE 07 22 A2 FF 01 00 "
#define WEBP_BLUE " 56 50 38 4C 0F 00*3 2F 00*4 07 10 D1 FF FE 07 22 A2 FF 01 00 "
#define WEBP_FRAME(x, delay) " 41 4E 4D 46 28 00*3 " x " 00*11 " delay " 00 00 02 "
#define WEBP_ANIMATION(sides)                                 \
    "84 00*3 57 45 42 50  56 50 38 58 0A 00*3 12 00*3 " sides \
    " 41 4E 49 4D 06 00*9 " WEBP_FRAME("00", "FA") WEBP_RED WEBP_FRAME("01", "00") WEBP_BLUE

static void webp_is_read_still_and_animated(void **state)
{
    struct buffer still = text_then("RIFF", "1C 00*3 57 45 42 50" WEBP_RED);
    if (!HAVE_WEBPDEMUX) {
        refuse(still, "libwebp-dev");
        return;
    }
    check(still, "r/");
    plays(text_then("RIFF", WEBP_ANIMATION("02 00*5")), "r  /250,r b/100,");
    refuse(text_then("RIFF", WEBP_ANIMATION("FF 3F 00 FF 3F 00")), "too large: 16384x16384");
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

static void jpeg_without_tables_has_the_usual_ones(void **state)
{
    /* One grey block. By tables K.3 and K.5, the bits are: a DC difference of 7 bits, 127, the end.
     */
    struct buffer file =
        from_hex("FF D8  FF DB 00 43 00 08*64  FF C0 00 0B 08 00 01 00 01 01 01 11 00 "
                 "FF DA 00 08 01 01 00 00 3F 00  F7 FA  FF D9");
    assert_false(jpeg_is_plain_baseline(buffer_bytes(&file)));
    has_pixels(file, "FF FF FF FF");
}

static void jpeg_profile_is_applied(void **state)
{
    if (!HAVE_LCMS2)
        skip();
    /* As above, with a DC difference of 6 bits, -38: grey 90. */
    struct buffer file =
        from_hex("FF D8  FF E2 00 AC 49 43 43 5F 50 52 4F 46 49 4C 45 00 01 01" LINEAR_GREY_PROFILE
                 "FF DB 00 43 00 08*64  FF C0 00 0B 08 00 01 00 01 01 01 11 00 "
                 "FF DA 00 08 01 01 00 00 3F 00  E6 6B  FF D9");
    has_pixels(file, "A0 A0 A0 FF");
}

/* The same for RGB: 288 bytes, with the primaries of sRGB and one linear curve for all three. */
#define LINEAR_RGB_PROFILE_START                                                                   \
    " 00 00 01 20 00*4 02 10 00 00 6D 6E 74 72 52 47 42 20 58 59 5A 20 00*12 61 63 73 70 00*88 "   \
    " 00*3 06 72 54 52 43 00*3 CC 00*3 0C  67 54 52 43 00*3 CC 00*3 0C  62 54 52 43 00*3 CC 00*3 " \
    "0C "                                                                                          \
    " 72 58 59 5A 00*3 D8 00*3 14  67 58 59 5A 00*3 EC 00*3 14  62 58 59 5A 00 00 01 00 00*3 14 "  \
    " 63 75 72 76 00*8 "
#define LINEAR_RGB_PROFILE_END                                                                   \
    " 58 59 5A 20 00*6 6F A2 00 00 38 F5 00 00 03 90  58 59 5A 20 00*6 62 99 00 00 B7 85 00 00 " \
    "18 DA "                                                                                     \
    " 58 59 5A 20 00*6 24 A0 00 00 0F 84 00 00 B6 CF  00*12 "

static void bmp_and_gif_profiles_are_applied(void **state)
{
    if (!HAVE_LCMS2)
        skip();
    has_pixels(
        text_then("BM",
                  "00*8 8A 00*3  7C 00*3 01 00*3 01 00*3 01 00 18 00 00*40 "
                  "44 45 42 4D 00*52 80 00*3 20 01 00 00 00*4  5A 5A 5A 00" LINEAR_RGB_PROFILE_START
                      LINEAR_RGB_PROFILE_END),
        "A0 A0 A0 FF");
    has_pixels(text_then("GIF89a",
                         "01 00 01 00 80 00 00 5A*6  21 FF 0B 49 43 43 52 47 42 47 31 30 31 32 "
                         "D8" LINEAR_RGB_PROFILE_START "48" LINEAR_RGB_PROFILE_END
                         "00  2C 00*4 01 00 01 00 00 02 02 44 01 00 3B"),
               "A0 A0 A0 FF");
}

static bool recognizes(const char *text, const char *hex)
{
    struct buffer file = text_then(text, hex);
    const bool is_picture = picture_is_recognized(buffer_bytes(&file));
    buffer_free(&file);
    return is_picture;
}

static void text_that_starts_like_a_picture_is_not_taken_for_one(void **state)
{
    assert_true(recognizes("\x89PNG", "0D 0A"));
    assert_true(recognizes("GIF89a", ""));
    assert_true(recognizes("BM", "00*12 28 00*3"));
    assert_true(recognizes("P1 1 1 0", ""));
    assert_true(recognizes("P6\n800 480\n255\n", ""));
    assert_true(recognizes("\n<svg", ""));
    assert_false(recognizes("BMI 22", "1F 24 00*4 4F 4B 20*8"));
    assert_false(recognizes("P1 ready", ""));
    assert_false(recognizes("GIF8 is loading", ""));
    assert_false(recognizes("no <svg> here", ""));
    assert_false(recognizes("", ""));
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
    refuse(text_then("<svg width='20000' height='1in'/>", ""), "too large: 20000x96");
    refuse(text_then("P5 0 1 255\n", ""), "no pixels");
}

static void other_formats_are_named_with_a_way_out(void **state)
{
    refuse(from_hex("49 49 2A 00 08"), "TIFF");
    refuse(from_hex("4D 4D 00 2A 00"), "convert it to PNG");
    refuse(text_then("....ftypavif", ""), "AVIF");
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
        cmocka_unit_test(gif_needs_no_trailer_but_loses_no_frame),
        cmocka_unit_test(png_damage_is_caught_by_the_crc),
        cmocka_unit_test(labels_of_srgb_change_no_pixel),
        cmocka_unit_test(gamma_and_primaries_are_converted),
        cmocka_unit_test(png_profile_overrides_gamma),
        cmocka_unit_test(apple_png_has_blue_first_and_alpha_multiplied_in),
        cmocka_unit_test(apng_frames_are_blended_and_disposed_of),
        cmocka_unit_test(damaged_apng_frames_are_refused),
        cmocka_unit_test(webp_is_read_still_and_animated),
        cmocka_unit_test(png_with_far_more_data_than_pixels_is_refused),
        cmocka_unit_test(all_eight_orientations_come_upright),
        cmocka_unit_test(jpeg_is_turned_by_its_exif),
        cmocka_unit_test(jpeg_without_tables_has_the_usual_ones),
        cmocka_unit_test(jpeg_profile_is_applied),
        cmocka_unit_test(bmp_and_gif_profiles_are_applied),
        cmocka_unit_test(text_that_starts_like_a_picture_is_not_taken_for_one),
        cmocka_unit_test(oversized_claims_are_refused_before_decoding),
        cmocka_unit_test(other_formats_are_named_with_a_way_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
