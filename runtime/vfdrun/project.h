/* A source that vfdc compiles for us, and the files whose change would call for that again. */
#pragma once

#include "lib/image/image.h"
#include "lib/support/options.h"

#include <stdio.h>
#include <sys/stat.h>

/* What is passed on to vfdc. All but the source may be NULL or empty. */
struct recipe {
    const char *source, *model, *charset;
    struct words include_folders, definitions;
};

struct watched_file {
    char *path;
    struct stat seen; /* zeroed if it was missing */
};

/* Starts zeroed. Its owner calls watch_list_free. */
struct watch_list {
    struct watched_file *items;
    size_t count;
    size_t capacity;
};

/* True for a name that ends in .vfd. `path` may be NULL. */
bool path_is_source(const char *path);

/* Runs the vfdc that is beside this program, or else on the path. What it says goes to `messages`,
 * a real file; if that is all there is to say, `error` has a status and no message. On success
 * `files`, unless NULL, has gained all that vfdc read, and the caller calls image_free. */
bool project_compile(const struct recipe *recipe, FILE *messages, struct watch_list *files,
                     struct image *image, struct error *error);

void watch_list_add(struct watch_list *files, const char *path);
/* True if a file was saved, made or removed since it was added or since the last call. */
bool watch_list_poll(struct watch_list *files);
void watch_list_free(struct watch_list *files);
