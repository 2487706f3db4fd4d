/* What an entry means, beyond its command and arguments. */
#pragma once

#include "lib/target/charset.h"
#include "linker/dump/dump.h"
#include "linker/dump/walk.h"

/* Starts with only `dump` set. Each call of `annotate` overwrites what the last one found. */
struct annotation {
    const struct dump *dump;
    struct charsets charsets;

    bool has_text;
    struct buffer text;          /* UTF-8, with U+FFFD for a code that is no known character */
    ARRAY(const char *) symbols; /* the names of what it uses or stores */
    struct buffer setting;       /* the declaration that writes the same switch, or empty */
    struct buffer reason;        /* for its fault, or empty */
    enum { BODY_NONE, BODY_COMMANDS, BODY_PROGRAM } body; /* of the macro that it defines */
};

/* `walk` is reading `segment`, and has just returned `entry`. */
void annotate(struct annotation *annotation, const struct segment *segment, const struct walk *walk,
              const struct entry *entry);
void annotation_free(struct annotation *annotation);

/* Starts on a segment that holds commands: any kind but SEGMENT_DATA. */
struct walk walk_segment(const struct dump *dump, const struct segment *segment);

/* Appends a command as a statement without its data, or says what else the entry is. */
void describe_entry(const struct annotation *annotation, const struct entry *entry,
                    struct buffer *out);
/* Appends, with `lead` before it, the symbols, setting and fault; or nothing if it has none. */
void describe_remarks(const struct annotation *annotation, const struct entry *entry,
                      const char *lead, struct buffer *out);
