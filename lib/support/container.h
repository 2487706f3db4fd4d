/* The container format that images, objects and state files share: a magic number, a format
 * version, tagged records and a CRC-32. vfd-image(5) gives the layout. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

enum { MAGIC_SIZE = 8, TAG_SIZE = 4 };

struct file_format {
    char magic[MAGIC_SIZE + 1];
    const char *name; /* for messages: "image" */
    uint32_t version; /* the newest, which is the one written */
};

/* Writing: container_begin, any number of records, container_end. `out` starts empty. */
void container_begin(struct buffer *out, const struct file_format *format);
void container_end(struct buffer *out);
/* Returns a position to pass to record_end, after the record's fields have been added. */
size_t record_begin(struct buffer *out, const char *tag);
void record_end(struct buffer *out, size_t position);
void record_put_number(struct buffer *out, uint32_t number);
void record_put_bytes(struct buffer *out, struct bytes bytes);
void record_put_string(struct buffer *out, const char *text);

/* Reads fields in place. Reading past the end gives zeros and sets `failed`, so a caller reads a
 * whole record and checks once. */
struct reader {
    struct bytes rest;
    bool failed;
};

struct record {
    char tag[TAG_SIZE + 1];
    struct reader fields;
};

/* True when `file` has the format's magic number, or is cut off inside it. */
bool container_is(struct bytes file, const struct file_format *format);
/* Checks the magic number, version, size and CRC, and that the records fill the file exactly. */
bool container_open(struct bytes file, const struct file_format *format, struct reader *records,
                    struct error *error);
/* Returns false after the last record. */
bool container_next(struct reader *records, struct record *record);

bool record_is(const struct record *record, const char *tag);
uint32_t record_number(struct record *record);
/* Reads a number, and fails the record if it is above `max`. */
int32_t record_bounded(struct record *record, int32_t max);
struct bytes record_bytes(struct record *record);
/* Returns a copy, which the caller frees. Control characters and bad UTF-8 fail the record. */
NEVER_NULL char *record_string(struct record *record);
/* Fails unless the record's fields were read exactly to their end. */
bool record_finish(const struct record *record, struct error *error);
