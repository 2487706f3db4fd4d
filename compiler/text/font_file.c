/* Opens a font file with FreeType. What FreeType does not read is first rewritten as BDF. */
#include "compiler/text/face_state.h"
#include "compiler/text/raster_font.h"

#include <stdlib.h>
#include <string.h>

#define ZLIB_CONST
#include <zlib.h>

/* Detects a truncated font. FreeType would silently do without a lost table, such as the kerning or
 * the hints, and draw other letters. This reads the OpenType table directory. */
static bool has_every_table(struct bytes file, int index)
{
    enum { HEADER_SIZE = 12, RECORD_SIZE = 16, FONT_INDEX_MASK = 0xFFFF };
    uint64_t start = 0;
    if (bytes_start_with(file, bytes_of_string("ttcf"))) {
        const size_t entry = HEADER_SIZE + 4 * (size_t)(index & FONT_INDEX_MASK);
        start = entry + 4 <= file.size ? read_big(file.data + entry, 4) : file.size;
    } else if (!bytes_start_with(file, BYTES(0, 1, 0, 0)) &&
               !bytes_start_with(file, bytes_of_string("OTTO")) &&
               !bytes_start_with(file, bytes_of_string("true"))) {
        return true;
    }
    if (start + HEADER_SIZE > file.size)
        return false;
    const size_t count = read_big(file.data + start + 4, 2);
    bool fits = start + HEADER_SIZE + count * RECORD_SIZE <= file.size;
    for (size_t i = 0; fits && i < count; i++) {
        const uint8_t *record = file.data + start + HEADER_SIZE + i * RECORD_SIZE;
        fits = (uint64_t)read_big(record + 8, 4) + read_big(record + 12, 4) <= file.size;
    }
    return fits;
}

/* A block starts with its size, which FreeType does not pass when it frees one. */
union block_header {
    size_t size;
    max_align_t alignment;
};

/* A few bytes of a font can ask for any amount of memory, so FreeType gets a limited supply. */
static void *resize_block(FT_Memory memory, long old_size, long size, void *block)
{
    struct face *face = memory->user;
    union block_header *header = block ? (union block_header *)block - 1 : NULL;
    const size_t others = face->allocated - (header ? header->size : 0);
    if ((size_t)size > FACE_MEMORY_LIMIT - others) {
        face->is_over_limit = true;
        return NULL;
    }
    header = reallocate(header, 1, sizeof *header + (size_t)size);
    header->size = (size_t)size;
    face->allocated = others + header->size;
    return header + 1;
}

static void *allocate_block(FT_Memory memory, long size)
{
    return resize_block(memory, 0, size, NULL);
}

static void free_block(FT_Memory memory, void *block)
{
    union block_header *header = (union block_header *)block - 1;
    ((struct face *)memory->user)->allocated -= header->size;
    free(header);
}

/* This is FT_Init_FreeType, but for reading FREETYPE_PROPERTIES, which would change the letters. */
static void start_freetype(struct face *face)
{
    face->memory = (struct FT_MemoryRec_){face, allocate_block, free_block, resize_block};
    if (face->ft.FT_New_Library(&face->memory, &face->library) != 0)
        out_of_memory();
    face->ft.FT_Add_Default_Modules(face->library);
}

/* Console fonts and X11's are installed compressed. */
static bool decompress(struct buffer *file, struct error *error)
{
    enum { GZIP_WINDOW_BITS = 16 + MAX_WBITS };
    if (!bytes_start_with(buffer_bytes(file), BYTES(0x1F, 0x8B)))
        return true;
    z_stream stream = {.next_in = file->data, .avail_in = (uInt)file->size};
    if (inflateInit2(&stream, GZIP_WINDOW_BITS) != Z_OK)
        out_of_memory();
    struct buffer plain = {0};
    int status = Z_OK;
    while (status == Z_OK && plain.size <= RASTER_FONT_LIMIT) {
        uint8_t piece[16384];
        stream.next_out = piece;
        stream.avail_out = sizeof piece;
        status = inflate(&stream, Z_NO_FLUSH);
        buffer_append(&plain, (struct bytes){piece, sizeof piece - stream.avail_out});
    }
    inflateEnd(&stream);
    buffer_free(file);
    *file = plain;
    if (plain.size > RASTER_FONT_LIMIT)
        return fail(error, STATUS_BAD_INPUT, "it unpacks to more than %d MB",
                    RASTER_FONT_LIMIT >> 20);
    return status == Z_STREAM_END || fail(error, STATUS_BAD_INPUT, "it is not a whole gzip file");
}

static bool open_as_is(struct face *face, long index)
{
    const struct bytes file = buffer_bytes(&face->file);
    if (face->face)
        face->ft.FT_Done_Face(face->face);
    face->face = NULL;
    return file.size > 0 && has_every_table(file, (int)index) &&
           face->ft.FT_New_Memory_Face(face->library, file.data, (FT_Long)file.size, index,
                                       &face->face) == 0;
}

/* FreeType opens some loose BDF fonts, but with no letters, or with lines of no height. */
static bool is_usable_bdf(const FT_FaceRec *record)
{
    return record->num_glyphs > 1 && record->num_fixed_sizes > 0 &&
           record->available_sizes[0].height > 0;
}

static bool open_rewritten(struct face *face, raster_reader *read, struct error *error)
{
    struct raster_font font = {0};
    const bool is_read = read(buffer_bytes(&face->file), &font, error);
    if (is_read) {
        if (face->face)
            face->ft.FT_Done_Face(face->face);
        face->face = NULL;
        struct buffer text = raster_font_as_bdf(&font);
        buffer_free(&face->file);
        face->file = text;
    }
    raster_font_free(&font);
    return is_read && (open_as_is(face, 0) || fail(error, STATUS_BAD_INPUT, "it is damaged"));
}

/* A .fon file has a face for each size. Without one of this size, the first stays open. */
static bool open_windows_size(struct face *face, int size)
{
    enum { SIZE_COUNT_LIMIT = 64 };
    FT_WinFNT_HeaderRec header;
    if (face->ft.FT_Get_WinFNT_Header(face->face, &header) != 0)
        return true;
    const long count = MIN(face->face->num_faces, SIZE_COUNT_LIMIT);
    for (long i = 0; i < count && open_as_is(face, i); i++) {
        if (strike_size(&face->face->available_sizes[0]) == size)
            return true;
        if (i > 0)
            APPEND(&face->other_sizes, strike_size(&face->face->available_sizes[0]));
    }
    return open_as_is(face, 0);
}

static bool open_any_format(struct face *face, const struct face_request *request,
                            struct error *error)
{
    const struct bytes file = buffer_bytes(&face->file);
    if (is_psf(file))
        return open_rewritten(face, read_psf, error);
    const bool is_open = open_as_is(face, request->index);
    if (is_bdf(file) && !face->is_over_limit && !(is_open && is_usable_bdf(face->face)))
        return open_rewritten(face, read_loose_bdf, error);
    if (is_open && (request->size == 0 || open_windows_size(face, request->size)))
        return true;
    return fail(error, STATUS_BAD_INPUT, "it is not a whole TTF, OTF, BDF, PCF, PSF or FON font");
}

bool open_font_file(struct face *face, const struct face_request *request, struct error *error)
{
    start_freetype(face);
    if (!decompress(&face->file, error))
        return false;
    const bool is_open = open_any_format(face, request, error);
    if (face->is_over_limit)
        return fail(error, STATUS_BAD_INPUT, "its letters take more than %d MB",
                    FACE_MEMORY_LIMIT >> 20);
    return is_open;
}
