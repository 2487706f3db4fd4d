/* A text file that a person wrote: a .vfd source or an events file.
 *
 * However it was saved, it comes out as well-formed UTF-8 with no byte-order mark, and with every
 * line ending in one '\n'. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

enum { SOURCE_SIZE_LIMIT = 16 << 20 };

struct source {
    char *name;
    struct buffer text;
    ARRAY(uint32_t) lines; /* the offset at which each starts */
};

/* `charset` is an iconv name, or NULL for UTF-8. A byte-order mark overrides it. After success the
 * caller calls source_free. */
bool source_load(struct source *source, const char *path, const char *charset, struct error *error);
bool source_decode(struct source *source, const char *name, struct bytes contents,
                   const char *charset, struct error *error);
void source_free(struct source *source);
/* Returns the encoding that a file's first bytes give away, or NULL. */
const char *evident_encoding(struct bytes contents);

/* Lines are counted from 0 here. A line comes without its '\n'. */
size_t source_line_index(const struct source *source, uint32_t offset);
struct bytes source_line(const struct source *source, size_t index);

/* These name what gets pasted from a document, and fail with the cure: characters that only look
 * like ASCII, and a word such as 1Fh. */
bool check_lookalikes(struct bytes text, struct error *error);
bool check_hex_suffix(struct bytes word, struct error *error);
