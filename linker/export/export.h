/* An image in forms other than its own file. Each function appends to `out`. */
#pragma once

#include "lib/image/image.h"

/* The link map: where everything went, and what room is left. */
void export_map(const struct image *image, struct buffer *out);

struct export_options {
    const char *name;   /* of the output file: "panel.c" gives C names the prefix `panel` */
    int address;        /* for packet mode, or NO_ADDRESS */
    const char *prefix; /* of C names, or NULL for the one that `name` gives */
};

/* Fails if the live stream or a macro that the host keeps holds the command that enters memory
 * re-write mode. The compiler sees one object, but linking may join or complete the command. */
bool export_check_streams(const struct image *image, struct error *error);

/* The bytes on the wire. */
bool export_stream(const struct image *image, const struct export_options *options,
                   struct buffer *out, struct error *error);
/* C source that defines the streams and programs, for the host's firmware. */
bool export_c(const struct image *image, const struct export_options *options, struct buffer *out,
              struct error *error);
/* A C header: where each item is, the commands that use it, and what export_c defines. */
void export_header(const struct image *image, const struct export_options *options,
                   struct buffer *out);
