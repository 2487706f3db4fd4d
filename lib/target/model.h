/* Display modules as data: a family is what one specification describes, and a model is one part
 * number. Code asks a model what it has, and never compares names. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"
#include "lib/target/domain.h"

struct command;
struct model;
struct setting;

/* The address spaces that hold users' data. FROM is Noritake's word for flash ROM. Files store
 * these numbers, so they never change. */
enum memory {
    MEMORY_NONE = 0,
    MEMORY_FROM = 1,         /* pictures in flash */
    MEMORY_RAM = 2,          /* pictures in RAM */
    MEMORY_GENERAL_FROM = 3, /* general-purpose flash */
    MEMORY_BACKGROUNDS = 4,  /* LC070's slots for JPEGs, end to end */
    MEMORY_PARTS = 5,
    MEMORY_COUNT,
};

enum packing {
    PACK_TIGHTLY,
    PACK_WITHIN_BLOCKS, /* a command reads from one block, so a small item stays in one */
    PACK_IN_SLOTS,      /* a block holds one item, from its start, and commands name it by number */
};

/* An address range that has one erase block size and one alignment. A list of regions ends with an
 * empty row. A stored item must lie within one region. */
struct region {
    enum memory memory;
    int32_t start;
    int32_t size;
    int32_t block_size; /* a write erases every block it touches; 0 where nothing is erased */
    int32_t unit;       /* addresses and sizes are multiples of this */
    enum packing packing;
};

/* One size of the built-in font, as the cell that a one-byte character takes at power-on. Commands
 * name a size by its height. A list of them ends with an empty row. */
struct cell {
    int width;
    int height;
    int two_byte_sets; /* a bit for each enum two_byte_set that this size has */
};

/* A maker's way of talking to a module and of writing its flash. The emulator has an engine for
 * each, and the flasher a set of operations. */
enum protocol {
    PROTOCOL_UNSET, /* no family may have this */
    PROTOCOL_NORITAKE,
    PROTOCOL_NORITAKE_WRITE_ONLY, /* the same commands, but no replies and no setup mode */
    PROTOCOL_NORITAKE_DMA,        /* a GU-39xx in Graphic DMA mode, which never replies */
    PROTOCOL_FUTABA,
    PROTOCOL_COUNT,
};

/* What the models that share a specification have in common. */
struct family {
    const char *name;
    const char *document;
    enum protocol protocol;
    const struct command *const *command_groups; /* ends with NULL */
    const struct region *regions;
    const struct setting *settings;
    const struct cell *cells; /* the first is the size at power-on */

    int row_height; /* the unit of the cursor's y, in dots */
    int32_t long_wait_us;
    struct {
        int zero;    /* the level for 0 %, even if the command does not accept it */
        int steps;   /* from there to 100 % */
        int dimmest; /* the lowest step that can be seen */
    } brightness;
    int switch_count;
    int port_count;
    int port_mask;
    int input_only_ports;    /* a bit for each */
    bool ports_turn_whole;   /* a port's pins are all inputs or all outputs */
    int download_characters; /* of each size */
    bool wraps_by_tab;       /* a character with no room on its right acts as a tab first */
    bool lowers_bottom_line; /* on the second of two lines, a 5×7 character has its blank row on top
                              */
    bool spaces_small_characters; /* font widths put blank columns around 5×7 characters only */
    bool spaces_every_size;       /* font widths apply to all sizes, and not only to 5×7 */
    bool skips_oversized;         /* a character larger than its window is ignored */
    bool scrolls_any_width;       /* a scrolling picture may be wider than the display memory */
    int wipe_steps;               /* of OP_CURTAIN and OP_SPRING */
    int turning_firmware;         /* the first version with SWITCH_ORIENTATION, or 0 */
    int truetype_firmware;        /* the first version that loads TTF fonts as well as OTF */

    int32_t ram_macro_size;
    int32_t macro_slot_size;
    /* How to reach a module whose Program Macro starts at power-on; NULL where none can. */
    const char *program_macro_escape;
    /* What to check first when a module never answers; NULL where that is the power or the cable.
     */
    const char *likeliest_silence;
    bool macros_span; /* a long macro takes the following slots too */
    bool initialize_runs_autostart;
    bool ends_blink_with_zeros;    /* a steady blink may have times of 0 */
    bool finishes_blink;           /* the host cannot end a macro during a counted blink */
    bool commits_on_leaving_setup; /* macros, switches and fonts reach flash only then */
    bool setup_follows_reset;      /* setup mode can be entered only right after a reset */
    bool always_shift_jis;         /* its text is always Shift JIS, with no code pages */
    bool has_from2; /* its picture flash is read by bank, and ends with the built-in fonts */
    bool panel_is_rgb565;

    int default_baud;
    const int *bauds;   /* ends with 0; none at all where there is no serial line */
    int receive_buffer; /* in bytes; 0 where no specification says */
    int busy_room; /* it is busy with this many bytes free; if 0, with any byte in the buffer */
    bool takes_packets; /* a DIP switch can put it in packet mode */
    int last_address;   /* in packet mode or Graphic DMA mode */
};

/* Something about a module that its name does not say, as in `target "…" (dma: true);`. */
struct model_option {
    const char *name;
    size_t offset; /* of an int in struct model */
    struct allowed allowed;
    bool required;
    const char *prefix; /* one capital letter that may come before the number */
    bool is_of_glass;   /* its value says nothing about a screen of another size */
};

struct model_options {
    /* Makes the rest of the model agree with its options. */
    bool (*configure)(struct model *model, struct error *error);
    struct model_option rows[4];
};

/* Of a GU-7000 or a GU-79xx. One that names none is taken for the last. */
enum generation { GENERATION_UNNAMED, GENERATION_FIRST, GENERATION_B, GENERATION_D };

enum { MODEL_NAME_SIZE = 24 };

/* A plain value: copy it freely. */
struct model {
    char name[MODEL_NAME_SIZE];
    const struct family *family;
    int width, height;               /* of the screen */
    int memory_width, memory_height; /* of the screen and the hidden area together */
    int color_bits;                  /* 1 on a monochrome module */
    int32_t tick_us;                 /* the unit of short times */
    int magnify_height_max;
    int macro_slots;
    bool has_touch_panel;
    bool is_usb; /* it has USB HID instead of a serial line */

    struct {
        int columns, rows;
        int32_t sample_us;
        int count_max;
    } touch_switches;
    int32_t outline_font_limit; /* the largest font file that it loads */
    int power_saving_firmware;  /* the first version that has OP_SLEEP */

    int generation;            /* an enum generation */
    bool hides_unknown_memory; /* no source gives its memory's width, so it is the screen's */

    int dma;                             /* it is in Graphic DMA mode */
    int firmware;                        /* 220 for F220 */
    int orientation;                     /* in degrees; the sizes above are already turned */
    const struct model_options *options; /* or NULL */
};

/* Returns the listed models one by one, then NULL. Any other model is like one of these, except
 * perhaps in its sizes. */
const struct model *model_at(size_t index);
/* Gives every part number that is known to exist, family by family. False after the last. */
bool known_model_at(size_t index, struct model *model);

/* Returns the listed model of this name, in any letter case, with no options set; or NULL. */
const struct model *model_named(const char *name);
/* Returns the model's options one by one, then NULL. */
const struct model_option *model_option_at(const struct model *model, size_t index);

/* Looks a model up by the text that model_describe gives, in any letter case. */
bool model_parse(const char *text, struct model *model, struct error *error);
/* Appends the text that names this model in files and after --model. */
void model_describe(const struct model *model, struct buffer *text);
/* True if both take the same bytes, as GU140X32F-7000B and GU140X32F-7003B do. */
bool models_equal(const struct model *a, const struct model *b);
/* Returns the same module with its screen turned to `degrees`, which a memory switch can do. */
struct model model_turned(const struct model *model, int degrees);
/* True if the two differ at most in how they are turned, or in a `memory_width` that only `found`
 * gives. */
bool models_same_hardware(const struct model *wanted, const struct model *found);

/* Returns `count` of the model's ticks in microseconds. */
int64_t model_ticks(const struct model *model, int32_t count);
/* Fails with STATUS_USAGE if the model has no serial line, or cannot be set to this rate. */
bool model_check_baud(const struct model *model, int baud, struct error *error);
/* Returns the size of the receive buffer in bytes, which is a guess where the family has none. */
size_t model_receive_buffer(const struct model *model);
int model_touch_switch_count(const struct model *model);
/* True for a GU-7000 that is described by its sizes alone, which deserves GENERATION_WARNING. */
bool model_lacks_generation(const struct model *model);
#define GENERATION_WARNING                                                                       \
    "this GU-7000 has no 'generation', so it is taken for a D; an older one would get commands " \
    "that it lacks, and more than its buffer holds"
#define GENERATION_ADVICE \
    "name the module by its part number, or add the option 'generation': first, B or D"
/* True if pictures and fonts go to FROM unless the source says otherwise. */
bool model_stores_by_default(const struct model *model);
/* True if a line feed from the last line, in over-write mode, also goes to the left end. */
bool model_feeds_to_top_left(const struct model *model);
/* True if a 5×7 character on the second line has its blank row above it, and not below. */
bool model_lowers_bottom_line(const struct model *model);
/* Returns the level of OP_BRIGHTNESS nearest to `percent`. Only 0 % may give a dark screen. */
int model_brightness_level(const struct model *model, int percent);
/* Returns the built-in font size of this height, or NULL if the model has none. */
const struct cell *model_cell(const struct model *model, int height);

/* Like model_cell, but returns only the width, and also for a size that a low screen lacks. */
int family_cell_width(const struct family *family, int height);

/* Returns the region that holds all of the `size` bytes at `address`, or NULL. */
const struct region *model_region(const struct model *model, enum memory memory, int64_t address,
                                  int64_t size);
/* Returns 0 for a memory that the model lacks. */
int32_t model_memory_size(const struct model *model, enum memory memory);
const char *memory_name(enum memory memory);

/* Returns the `memory` argument that selects this address, and makes `*address` relative to it. On
 * GT-CP, address 1000010h of FROM becomes memory 11h, address 10h. */
int32_t model_memory_code(const struct model *model, enum memory memory, int32_t *address);

/* Macro numbers as on the wire: the RAM macro is 0, and slots in flash count from 1. */
enum { RAM_MACRO = 0, PROGRAM_MACRO_FLAG = 0x80, MACRO_SLOT_LIMIT = 8 };

/* Returns the most bytes that a macro starting in `slot` may have; 0 if there is no such slot. */
int32_t model_macro_room(const struct model *model, int slot);
/* Returns how many slots in flash a macro of `size` bytes takes. */
int model_macro_span(const struct model *model, size_t size);
