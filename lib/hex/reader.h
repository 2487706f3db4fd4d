/* What the readers of each form share. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

struct hex_reader {
    const char *text; /* every line ends in '\n' */
    const char *next;
    struct buffer bytes;
    struct error *error;
};

/* Fills in the error, with the line that `next` is in, and returns false. */
bool hex_fail(struct hex_reader *reader, const char *format, ...) PRINTF_LIKE(2);
/* Fails with "expected WHAT", and quotes what is there instead. */
bool hex_expected(struct hex_reader *reader, const char *what);

/* Returns how many hexadecimal digits `text` starts with. */
size_t hex_digits(const char *text);
/* Reads `count` digits, at most 8, that are known to be there. */
uint32_t hex_take(struct hex_reader *reader, size_t count);
/* Skips `characters` and C's comments. A line that starts with # counts as a comment too. */
void hex_skip(struct hex_reader *reader, const char *characters);

/* Each form has a test, which looks at the text from its first word on, and a reader. */
bool is_intel_hex(const char *text);
bool read_intel_hex(struct hex_reader *reader);
bool is_s_records(const char *text);
bool read_s_records(struct hex_reader *reader);
bool is_dump(const char *text);
bool read_dump(struct hex_reader *reader);
bool is_c_array(const char *text);
bool read_c_array(struct hex_reader *reader);
/* Bytes alone, as in "1F 28", "1Fh 28h" or "1f28". Only reading it can tell. */
bool read_byte_list(struct hex_reader *reader);

/* True for the first byte of a command, in any family. */
bool is_introducer(unsigned long byte);
/* True for a text that is likely to spell a stream, whether or not it is in one of the forms. */
bool resembles_stream(const char *text);
