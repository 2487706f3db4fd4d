/* What an expression comes to. Values are small and are passed by value; what they point to lives
 * in the compiler's arena. */
#pragma once

#include "compiler/asset/asset.h"
#include "linker/object.h"

enum value_kind {
    VALUE_ERROR, /* already reported */
    VALUE_NOTHING,
    VALUE_NUMBER,
    VALUE_TIME,  /* in milliseconds */
    VALUE_COLOR, /* as 0xRRGGBB */
    VALUE_STRING,
    VALUE_BYTES,
    VALUE_WORD, /* such as `xor`; its text is in `bytes` */
    VALUE_LIST,
    VALUE_IMAGE,
    VALUE_BLOB,
    VALUE_MACRO,
    VALUE_DEF,
};

struct list {
    struct value *items;
    size_t count;
};

struct value {
    enum value_kind kind;
    union {
        int32_t number;
        struct bytes bytes; /* followed by a NUL */
        struct list list;
        struct item *item;
        const struct def *def;
    };
};

#define ERROR_VALUE ((struct value){.kind = VALUE_ERROR})
#define NOTHING ((struct value){.kind = VALUE_NOTHING})

/* An image, a blob or a macro. */
struct item {
    struct section section; /* moves to the object at the end, unless the item is inline */
    int32_t index;          /* among the items, and then among the sections */
    bool is_inline;         /* it is not stored, but sent each time it is drawn */
    bool used;

    /* Of an image. */
    enum store store;
    bool is_transparent; /* what is dark or black in it leaves the screen alone */
    bool is_stencil;     /* it is drawn in the colours of the moment */
    struct bitmap dots;  /* on a monochrome model, unless it is extern */

    struct code *code; /* of a macro that is defined here */
};

void item_free(struct item *item);

struct value number_value(int32_t number);
/* Returns a phrase such as "a number". */
const char *value_kind_name(enum value_kind kind);
/* Appends the value as `text` shows it. Returns false for a kind that has no text. */
bool value_to_text(struct value value, struct buffer *out);
bool values_equal(struct value a, struct value b);
