/* Builds objects without the compiler, links them, and checks the result.
 *
 *     struct object *object = add_object(state, GU_D);
 *     PICTURE(object, "logo", "AA*3");
 *     PICTURE(object, "icon", "BB", AT(0x10));
 *     assert_links_as(state, "logo=0 icon=10");
 *
 * `state` is cmocka's, in a test that LINKER_TEST registers. Bytes are written as for from_hex. The
 * origin of a section is made of its name and its number in its object, as in "icon.vfd:2". */
#pragma once

#include "linker/link.h"
#include "tests/support/test.h"

/* FROM of 512 KB in blocks of 4 KB; four macro slots of 8 KB. */
#define GU_D "GU256X64C-D903M"
/* FROM of 32 KB at 0, and of 256 KB in blocks of 64 KB at 10000h; four macro slots of 4 KB. */
#define GU_39XX "GU256X64D-3900"
/* FROM in banks of 16 MB and blocks of 128 KB, whose first 2 MB are FROM1. */
#define GT_CP "GT800X480A-C903PA"
/* Slots for 50 backgrounds and 200 parts. */
#define LC070 "LC070LA1RB"

int fixture_setup(void **state);
int fixture_teardown(void **state);
#define LINKER_TEST(test) cmocka_unit_test_setup_teardown(test, fixture_setup, fixture_teardown)

struct object *add_object(void **state, const char *model);
struct link_options *link_options_of(void **state);

struct section_spec {
    const char *name;
    const char *bytes;
    enum symbol_kind kind;
    int32_t flags;
    enum memory memory; /* FROM, for a picture or blob that names none */
    int32_t address, width, height, format, interval, idle;
    bool is_pinned;
};

/* Returns the index of the section. */
int32_t add_section(struct object *object, struct section_spec spec);
#define SECTION(object, type, ...) \
    add_section(object, (struct section_spec){__VA_ARGS__, .kind = (type)})
#define PICTURE(object, ...) SECTION(object, SYMBOL_PICTURE, __VA_ARGS__)
#define BLOB(object, ...) SECTION(object, SYMBOL_BLOB, __VA_ARGS__)
#define MACRO(object, ...) SECTION(object, SYMBOL_MACRO, __VA_ARGS__)
#define AT(place) .is_pinned = true, .address = (place)
#define EXTERN "", .flags = SECTION_EXTERN

void add_switch(struct object *object, int32_t number, int32_t value);

/* Commands with placeholder values, for add_reference. */
#define RUN_MACRO "1F 5E 01 00 00"
#define DRAW_STORED "1F 28 66 10 01 00 00 00 01 00 01 00 01 00 01"

enum { LIVE = -1 };

/* Appends `command` to section `from`, or to the LIVE stream, with a relocation against section
 * `to`. Returns the relocation, so that a test can set its addend or flags. */
struct relocation *add_reference(struct object *object, int32_t from, const char *command,
                                 int32_t to);

/* Links, and expects exactly these messages. Returns the image, or NULL if the link failed. */
const struct image *link_with_messages(void **state, const char *messages);
/* Expects an image and no message. */
const struct image *assert_links(void **state);
/* Also expects these symbols, each with its address or macro number in hexadecimal. */
const struct image *assert_links_as(void **state, const char *symbols);
void assert_symbols(const struct image *image, const char *symbols);
void assert_link_fails(void **state, const char *messages);
/* Links, and starts again with no objects and the image as that of --keep-layout. */
void link_as_old_layout(void **state);

void assert_block(const struct image *image, size_t index, int32_t address, const char *bytes);
