/* Files by name, folders and links. A call that fails returns false or NULL, and sets errno.
 * The caller frees every string that is returned. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum os_file_kind { OS_MISSING, OS_REGULAR_FILE, OS_CHARACTER_DEVICE, OS_OTHER_FILE };

struct os_file_status {
    enum os_file_kind kind;
    unsigned permissions; /* as in 0644 */
    uint64_t size;
    uint64_t device, inode; /* together they identify the file */
    uint64_t changed;       /* when its contents or attributes last changed, in nanoseconds */
};

/* On failure the status is all zero, so its kind is OS_MISSING. Links are followed. */
struct os_file_status os_path_status(const char *path);
struct os_file_status os_descriptor_status(int descriptor);

/* Returns the absolute path of a file that exists, with no links, "." or ".." in it. */
char *os_real_path(const char *path);
/* Returns the real path of the program that a shell would run for `command`. */
char *os_find_program(const char *command);
/* Returns the real path of the running program. Where the system cannot tell, it is worked out from
 * `argv0`, main's argv[0], which may be NULL. */
char *os_program_path(const char *argv0);

/* Makes a folder that only its owner can use. */
bool os_make_private_folder(const char *path);
/* Calls `visit` with the name of each entry but "." and "..", until it returns false. */
bool os_list_folder(const char *path, bool (*visit)(void *context, const char *name),
                    void *context);

/* True if `path`, taken for a shell pattern, matches a file other than itself. */
bool os_path_matches_another(const char *path);

bool os_make_link(const char *target, const char *link);
/* Returns the target of a symbolic link, which need not exist. */
char *os_read_link(const char *link);
