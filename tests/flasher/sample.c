#include "tests/flasher/sample.h"

#include "lib/target/setting.h"

#include <stdlib.h>

struct image blank_image(void)
{
    struct image image = {0};
    struct error error;
    if (!model_parse("GU256X64C-D903M", &image.model, &error))
        abort();
    return image;
}

struct image sample_image(void)
{
    struct image image = blank_image();
    struct block block = {MEMORY_FROM, 0x01000A};
    struct macro macro = {.number = 1, .idle = 100};
    put_hex(&block.data, "0A 0B 0C 0D 0E 0F 10 11");
    put_hex(&macro.data, "0B 48 69");
    APPEND(&image.blocks, block);
    APPEND(&image.macros, macro);
    APPEND(&image.switches, (struct memory_switch){SWITCH_AUTOSTART, 1});
    return image;
}

void put_hex(struct buffer *out, const char *hex)
{
    for (char *end;; hex = end) {
        const unsigned long byte = strtoul(hex, &end, 16);
        if (end == hex)
            return;
        buffer_put(out, (uint8_t)byte);
    }
}
