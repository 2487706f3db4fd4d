/* Pins a family's tables to its specification. A family's test is a `struct specification` copied
 * out of the vendor's document, never out of lib/target, and a main that calls wire_test.
 *
 * Bytes are written as from_hex reads them. Every list ends with an empty row. A row with `only`
 * is for the models whose names contain that text, and one with `except` for the others. One with
 * `width` is for the models whose screens are that wide. Where two families share the lists, a row
 * with `family` is for the one of that name. */
#pragma once

#include "lib/target/decode.h"

/* The bytes decode to these arguments, and the arguments encode to these bytes. */
struct wire_case {
    const char *command;
    const char *bytes;
    struct arguments arguments;
    const char *data;   /* the payload, which follows `bytes` */
    unsigned forbidden; /* enum place */
    int width;
    const char *reply; /* its header */
    size_t reply_size; /* header included */
    const char *only, *except, *family;
};

/* A value out of range. The bytes end where the module gives up. */
struct cancelled_case {
    const char *bytes;
    const char *only, *except;
    int width;
    const char *family;
};

/* The names of a parameter's values. Commas part them, and each stands for the next number from 0
 * unless it says otherwise, as in "pc865,wpc1252=10,pc866". */
struct choice_case {
    const char *command, *parameter, *names, *family;
};

struct switch_case {
    const char *name;
    int number;
    uint8_t initial;
    const char *valid; /* as in "00-04 0F" */
    const char *only, *except, *family;
};

struct specification {
    const char *family;
    const struct wire_case *commands;
    const struct cancelled_case *cancelled;
    const struct choice_case *choices;
    const struct switch_case *switches;
    const char *options; /* to follow each model's name, or NULL */
};

/* Tests every model of the family, and fails if one has a command, a list of choices or a switch
 * with no case. Returns the number of tests that failed. */
int wire_test(const struct specification *specification);

/* Fails the test unless `text` names a model. */
struct model parsed_model(const char *text);
enum decoding kind_of(const struct context *context, const char *hex);

/* For the Noritake families' cases. */
#define NO_MACRO .forbidden = IN_MACRO
#define NORMAL_MODE .forbidden = (IN_MACRO | IN_SETUP_MODE)
#define SETUP_MODE .forbidden = (IN_MACRO | IN_NORMAL_MODE)
#define STATUS_REPLY(size) NO_MACRO, .reply = "28 65 40", .reply_size = (3 + (size))
