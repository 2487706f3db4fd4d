#include "flasher/update/record.h"

#include "flasher/transport/transport.h"
#include "lib/os/path.h"
#include "lib/support/file.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A record is some numbers and then their digest, of 8 bytes each, low byte first. One that 0.1.0
 * wrote ends before FIELD_HOLD. */
enum field {
    FIELD_ENDING,
    FIELD_IMAGE,
    FIELD_CONFIRMED,
    FIELD_FINGERPRINT,
    FIELD_HOLD,
    FIELD_SLEEPS,
    FIELD_MAY_SCROLL,
    FIELD_SCROLL_SPEED,
    FIELD_LINE_FAILED,
    FIELD_COUNT,
};
enum { FIELD_SIZE = 8, RECORD_SIZE = (FIELD_COUNT + 1) * FIELD_SIZE };

/* FNV-1a. A CRC would not do: an image file ends in its own CRC, so all would give the same one. */
uint64_t digest_add(uint64_t digest, struct bytes bytes)
{
    if (digest == 0)
        digest = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < bytes.size; i++)
        digest = (digest ^ bytes.data[i]) * UINT64_C(0x100000001B3);
    return digest;
}

uint64_t image_digest(const struct image *image)
{
    struct buffer file = {0};
    image_write(image, &file);
    const uint64_t digest = digest_add(0, buffer_bytes(&file));
    buffer_free(&file);
    return digest;
}

/* Links are not resolved: a name in /dev/serial/by-id stays the same when the device's changes. A
 * relative name is qualified by the current folder. */
char *record_path(const char *port, int address)
{
    char *folder = port[0] == '/' || transport_link(port) == LINK_USB ? NULL : os_real_path(".");
    char *key = format_string("%s\n%s\n%d", folder ? folder : "", port, address);
    const uint64_t name = digest_add(0, bytes_of_string(key));
    free(key);
    free(folder);

    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && state[0] == '/')
        return format_string("%s/vfdflash/%016" PRIx64, state, name);
    if (home && home[0] == '/')
        return format_string("%s/.local/state/vfdflash/%016" PRIx64, home, name);
    return NULL;
}

static uint64_t field(const struct buffer *file, size_t index)
{
    const uint8_t *data = file->data + index * FIELD_SIZE;
    return (uint64_t)read_little(data + 4, 4) << 32 | read_little(data, 4);
}

static void put_field(struct buffer *file, uint64_t value)
{
    buffer_put_little(file, (uint32_t)value, 4);
    buffer_put_little(file, (uint32_t)(value >> 32), 4);
}

/* Leaves `fields` as they are if the file is damaged. */
static void read_fields(const struct buffer *file, uint64_t fields[static FIELD_COUNT])
{
    if (file->size == 0 || file->size % FIELD_SIZE != 0)
        return;
    const size_t count = file->size / FIELD_SIZE - 1;
    if (field(file, count) != digest_add(0, bytes_slice(buffer_bytes(file), 0, count * FIELD_SIZE)))
        return;
    for (size_t i = 0; i < count; i++)
        fields[i] = field(file, i);
}

struct run_record record_load(const char *path)
{
    uint64_t fields[FIELD_COUNT] = {0};
    struct buffer file = {0};
    struct error ignored;
    if (path && file_read(path, RECORD_SIZE, &file, &ignored))
        read_fields(&file, fields);
    buffer_free(&file);
    const struct hold hold = {(int64_t)fields[FIELD_HOLD], .sleeps = fields[FIELD_SLEEPS]};
    return (struct run_record){
        (enum ending)fields[FIELD_ENDING],
        fields[FIELD_IMAGE],
        fields[FIELD_CONFIRMED],
        fields[FIELD_FINGERPRINT],
        .leftovers = {hold, fields[FIELD_MAY_SCROLL], (int32_t)fields[FIELD_SCROLL_SPEED]},
        .line_failed = fields[FIELD_LINE_FAILED]};
}

static void make_folders(const char *path)
{
    char *folder = copy_string(path);
    for (char *slash = folder; (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        os_make_private_folder(folder); /* if it fails, so does the write that follows */
        *slash = '/';
    }
    free(folder);
}

void record_save(const char *path, const struct run_record *record)
{
    if (!path)
        return;
    struct buffer file = {0};
    put_field(&file, record->ending);
    put_field(&file, record->image);
    put_field(&file, record->confirmed);
    put_field(&file, record->fingerprint);
    put_field(&file, (uint64_t)record->leftovers.hold.busy_us);
    put_field(&file, record->leftovers.hold.sleeps);
    put_field(&file, record->leftovers.may_scroll);
    put_field(&file, (uint64_t)record->leftovers.scroll_speed);
    put_field(&file, record->line_failed);
    put_field(&file, digest_add(0, buffer_bytes(&file)));
    if (!path_exists(path))
        make_folders(path);
    struct error ignored;
    if (!file_write(path, buffer_bytes(&file), &ignored))
        remove(path);
    buffer_free(&file);
}
