/* A list of files, polled for changes. */
#pragma once

#include "lib/os/path.h"

#include <stddef.h>

struct watched_file {
    char *path;
    struct os_file_status last_seen;
};

/* Starts zeroed. Its owner calls watch_list_free. */
struct watch_list {
    struct watched_file *items;
    size_t count;
    size_t capacity;
};

/* Copies the path. The file need not exist yet, and adding it twice does no harm. */
void watch_list_add(struct watch_list *files, const char *path);
/* True if a file was saved, created or removed since it was added or since the last call. */
bool watch_list_poll(struct watch_list *files);
void watch_list_free(struct watch_list *files);
