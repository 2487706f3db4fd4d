/* Memory re-write mode, which is the only way to write a GU-79xx's FROM. The mode also has
 * unpublished commands that erase the firmware, so bytes that are out of step can ruin a module. */
#pragma once

#include "lib/target/model.h"

enum {
    FROM_BANK_SIZE = 32 << 10,
    BANK_SUM_SIZE = 4,
    WRONG_SUM_BUSY_US = 2000000, /* application note APF200 5.6.3 */
};

uint32_t bank_sum(struct bytes data);

/* Appends the commands that enter the mode, write one bank, check its sum and leave. Data that is
 * shorter than the bank is filled up with FFh. */
bool rewrite_encode_bank(struct buffer *out, const struct model *model, int32_t address,
                         struct bytes data, struct error *error);

/* Looks for the command that enters the mode at any offset, even in another command's data: a
 * module that has lost a byte reads data as commands. `*matched` starts as 0, and carries a partial
 * match from one call to the next. Returns how many of the bytes lead up to the command's end, or
 * 0. */
size_t rewrite_find_entry(const struct model *model, struct bytes bytes, size_t *matched);
