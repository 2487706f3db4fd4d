/* Defining glyphs: download characters (5.2.3), their copies in flash, and user fonts
 * (DS-954-0001 3.7.4.38 to 3.7.4.44). */
#include "runtime/emulator/noritake/noritake.h"

/* What each enum saved_size stands for. */
static const struct {
    int height;
    bool two_byte;
    int restoring_switch;
} saved_sizes[] = {
    [SAVED_6X8] = {8, false, SWITCH_RESTORE_SMALL},
    [SAVED_8X16] = {16, false, SWITCH_RESTORE_LARGE},
    [SAVED_16X16] = {16, true, SWITCH_RESTORE_TWO_BYTE},
    [SAVED_16X32] = {32, false, SWITCH_RESTORE_LARGE},
    [SAVED_32X32] = {32, true, SWITCH_RESTORE_TWO_BYTE},
    [SAVED_12X24] = {24, false, SWITCH_RESTORE_LARGE},
};

static struct download_set *saved_set(struct downloads *downloads, int32_t size)
{
    return downloads_of_size(downloads, saved_sizes[size].height, saved_sizes[size].two_byte);
}

/* Assumed: characters beyond the limit are read and dropped, and a cancelled command defines none.
 */
static void define_glyph(struct noritake *self, int32_t code, int height, struct bytes columns)
{
    const int limit = self->model->family->download_characters;
    if (!download_define(downloads_of_size(&self->display.downloads, height, code > UINT8_MAX),
                         limit, (uint16_t)code, height, columns))
        noritake_remark(self, REMARK_REFUSED,
                        "no room for download character %02Xh: %d are defined already",
                        (unsigned)code, limit);
}

static void delete_glyph(struct noritake *self, int32_t code, int height)
{
    if (!download_delete(downloads_of_size(&self->display.downloads, height, code > UINT8_MAX),
                         (uint16_t)code))
        noritake_remark(self, REMARK_REFUSED, "download character %02Xh is not defined",
                        (unsigned)code);
}

static void define_characters(struct noritake *self, const struct arguments *arguments)
{
    struct bytes rest = arguments->data;
    for (int32_t code = arguments->first; code <= arguments->last; code++) {
        const size_t size = (size_t)(rest.data[0] * arguments->height / 8);
        define_glyph(self, code, arguments->height, bytes_slice(rest, 1, size));
        rest = bytes_from(rest, 1 + size);
    }
}

static void delete_character(struct noritake *self, const struct arguments *arguments)
{
    delete_glyph(self, arguments->code, arguments->height);
}

/* Assumed: a code of any language may be defined, whichever is selected. */
static void define_16x16(struct noritake *self, const struct arguments *arguments)
{
    define_glyph(self, arguments->code, 16, arguments->data);
}

static void delete_16x16(struct noritake *self, const struct arguments *arguments)
{
    delete_glyph(self, arguments->code, 16);
}

static bool is_japanese(struct noritake *self)
{
    if (self->display.text.two_byte_set != SET_JAPANESE)
        noritake_remark(self, REMARK_REFUSED, "only Japanese has 32x32 characters");
    return self->display.text.two_byte_set == SET_JAPANESE;
}

static void define_32x32(struct noritake *self, const struct arguments *arguments)
{
    if (is_japanese(self))
        define_glyph(self, arguments->code, 32, arguments->data);
}

static void delete_32x32(struct noritake *self, const struct arguments *arguments)
{
    if (is_japanese(self))
        delete_glyph(self, arguments->code, 32);
}

static void save_characters(struct noritake *self, const struct arguments *arguments)
{
    struct storage *storage = setup_storage(self);
    storage_set_characters(storage, saved_set(&storage->downloads, arguments->number),
                           saved_set(&self->display.downloads, arguments->number));
}

/* Assumed: the saved characters replace all those of their size. */
static bool restore(struct noritake *self, int32_t size)
{
    const struct download_set *saved = saved_set(&setup_storage(self)->downloads, size);
    if (saved->count > 0)
        *saved_set(&self->display.downloads, size) = *saved;
    return saved->count > 0;
}

static void restore_characters(struct noritake *self, const struct arguments *arguments)
{
    if (!restore(self, arguments->number))
        noritake_remark(self, REMARK_REFUSED, "no download characters of this size are saved");
}

void user_glyphs_power_on(struct noritake *self)
{
    for (int32_t size = SAVED_6X8; size < (int32_t)COUNT_OF(saved_sizes); size++) {
        const struct setting *setting =
            model_setting(self->model, saved_sizes[size].restoring_switch);
        if (setting && storage_setting(&self->module->storage, setting))
            restore(self, size);
    }
}

static void store_user_font(struct noritake *self, const struct arguments *arguments)
{
    storage_set_user_font(setup_storage(self), arguments->height, arguments->data);
}

/* OP_DELETE_EXTENSION_FONT comes here too, with no data. */
static void store_extension_font(struct noritake *self, const struct arguments *arguments)
{
    storage_set_file(setup_storage(self), STORED_EXTENSION_FONT, arguments->data);
}

static void use_extension_font(struct noritake *self, const struct arguments *arguments)
{
    if (arguments->number == 0)
        return;
    if (setup_storage(self)->files[STORED_EXTENSION_FONT].size == 0)
        noritake_remark(self, REMARK_REFUSED, "no extension font is stored");
    else
        noritake_remark(
            self, REMARK_NOT_EMULATED,
            "the extension font's format is unpublished, so the built-in font is drawn");
}

const struct handler user_glyph_handlers[] = {
    {OP_DEFINE_CHARACTERS, define_characters},
    {OP_DELETE_CHARACTER, delete_character},
    {OP_DEFINE_16X16, define_16x16},
    {OP_DELETE_16X16, delete_16x16},
    {OP_SAVE_CHARACTERS, save_characters},
    {OP_RESTORE_CHARACTERS, restore_characters},
    {OP_STORE_USER_FONT, store_user_font},
    {OP_DEFINE_32X32, define_32x32},
    {OP_DELETE_32X32, delete_32x32},
    {OP_STORE_EXTENSION_FONT, store_extension_font},
    {OP_DELETE_EXTENSION_FONT, store_extension_font},
    {OP_EXTENSION_FONT, use_extension_font},
    {0},
};
