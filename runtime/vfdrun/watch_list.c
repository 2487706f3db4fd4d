#include "runtime/vfdrun/watch_list.h"

#include "lib/support/memory.h"

#include <stdlib.h>
#include <string.h>

void watch_list_add(struct watch_list *files, const char *path)
{
    FOR_EACH (const struct watched_file, file, files) {
        if (strcmp(file->path, path) == 0)
            return;
    }
    APPEND(files, (struct watched_file){copy_string(path), os_path_status(path)});
}

/* Polling by name follows an editor that saves by renaming, and works on a shared folder. */
bool watch_list_poll(struct watch_list *files)
{
    bool changed = false;
    FOR_EACH (struct watched_file, file, files) {
        const struct os_file_status now = os_path_status(file->path);
        changed |= now.inode != file->last_seen.inode || now.size != file->last_seen.size ||
                   now.changed != file->last_seen.changed;
        file->last_seen = now;
    }
    return changed;
}

void watch_list_free(struct watch_list *files)
{
    FOR_EACH (struct watched_file, file, files)
        free(file->path);
    free(files->items);
}
