/* Reading a module's flash: its switches, its comment, its memory and checksums of that. Each
 * `model` has the firmware version of the module, which decides what can be asked. Bytes that are
 * returned stay valid until the connection next waits for a reply. */
#pragma once

#include "flasher/protocol/connection.h"
#include "lib/image/image.h"

enum {
    BLANK_BYTE = 0xFF,
    SUM_SIZE = 4, /* the bytes of a checksum (DS-1900-0002 5.2.10.7) */
};

struct memory_range {
    enum memory memory;
    int32_t address;
    int32_t size;
};

struct memory_range range_of(const struct block *block);
bool can_read(const struct model *model, enum memory memory);
/* True if the module can sum any range of that memory, at addresses that are documented. */
bool can_sum(const struct model *model, enum memory memory);
struct arguments read_memory_arguments(const struct model *model, struct memory_range range);

bool read_switch(struct connection *connection, int number, uint8_t *value, struct error *error);
/* `*comment` is empty if the reply was not a whole comment. */
bool read_comment(struct connection *connection, struct bytes *comment, struct error *error);
bool read_memory(struct connection *connection, struct memory_range range, struct bytes *data,
                 struct error *error);
bool read_sum(struct connection *connection, const struct model *model, struct memory_range range,
              uint32_t *sum, struct error *error);
/* The same, but a module that answers everything else may leave this query unanswered. */
bool try_sum(struct connection *connection, const struct model *model, struct memory_range range,
             uint32_t *sum, bool *answered, struct error *error);
