/* The fuzz targets. Each gives any bytes to one of our readers, and what that accepts to the code
 * behind it. A finding is a crash, a leak, a hang, or a promise that `insist` sees broken. */
#pragma once

#include "lib/image/image.h"
#include "lib/support/diagnostic.h"

struct fuzz_target {
    const char *name;
    void (*run)(struct bytes input);
};

/* Returns the targets one by one, then NULL. */
const struct fuzz_target *fuzz_target_at(size_t index);

/* Aborts unless the promise holds. */
void insist(bool holds, const char *promise);
/* Returns a copy of an image, object or state file with its size and CRC put right, since no
 * mutation would get past them. */
struct buffer resealed(struct bytes file);
/* Messages are formatted in full, and then dropped. The caller closes the stream. */
struct diagnostics unseen_diagnostics(void);

/* build.c */

void fuzz_source(struct bytes input);
void fuzz_object(struct bytes input);
void fuzz_image(struct bytes input);
void fuzz_picture(struct bytes input);
void fuzz_hex(struct bytes input);
/* Writes the file in each of vfddump's formats. `model` is for a raw stream, or NULL. */
void dump_every_way(struct bytes file, const struct model *model);

/* emulate.c. A stream and an events file come after a line that names the model. */

void fuzz_stream(struct bytes input);
void fuzz_events(struct bytes input);
void fuzz_state(struct bytes input);
void fuzz_bytecode(struct bytes input);
/* Flashes the image into a new module, and runs it for a moment. */
void run_image(const struct image *image);

/* font.c */

void fuzz_font(struct bytes input);

/* folder.c */

/* Returns the only folder in which the compiler finds files. The first call fills it from the
 * source tree, $SOURCE, and it is removed at exit. */
const char *confined_folder(void);
