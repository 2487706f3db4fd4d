#include "lib/os/path.h"

#include <dirent.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static struct os_file_status status_of(const struct stat *file)
{
    return (struct os_file_status){
        .kind = S_ISREG(file->st_mode)   ? OS_REGULAR_FILE
                : S_ISCHR(file->st_mode) ? OS_CHARACTER_DEVICE
                                         : OS_OTHER_FILE,
        .permissions = file->st_mode & 0777,
        .size = (uint64_t)file->st_size,
        .device = file->st_dev,
        .inode = file->st_ino,
        .changed = (uint64_t)file->st_ctim.tv_sec * 1000000000 + (uint64_t)file->st_ctim.tv_nsec,
    };
}

struct os_file_status os_path_status(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 ? status_of(&file) : (struct os_file_status){0};
}

struct os_file_status os_descriptor_status(int descriptor)
{
    struct stat file;
    return fstat(descriptor, &file) == 0 ? status_of(&file) : (struct os_file_status){0};
}

char *os_real_path(const char *path)
{
    return realpath(path, NULL);
}

char *os_find_program(const char *command)
{
    if (strchr(command, '/'))
        return os_real_path(command);
    for (const char *folder = getenv("PATH"); folder;) {
        /* An empty entry stands for the current folder. */
        const int size = (int)strcspn(folder, ":");
        char path[PATH_MAX];
        if (snprintf(path, sizeof path, "%.*s%s%s", size, folder, size ? "/" : "", command) <
                PATH_MAX &&
            os_path_status(path).kind == OS_REGULAR_FILE && access(path, X_OK) == 0)
            return os_real_path(path);
        folder = folder[size] ? folder + size + 1 : NULL;
    }
    return NULL;
}

char *os_program_path(const char *argv0)
{
    char *path = os_real_path("/proc/self/exe");
    return path || !argv0 ? path : os_find_program(argv0);
}

bool os_make_private_folder(const char *path)
{
    return mkdir(path, S_IRWXU) == 0;
}

bool os_list_folder(const char *path, bool (*visit)(void *context, const char *name), void *context)
{
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        const char *name = entry->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0 && !visit(context, name))
            break;
    }
    closedir(folder);
    return true;
}

bool os_path_matches_another(const char *path)
{
    glob_t found;
    if (glob(path, 0, NULL, &found) != 0)
        return false;
    const bool matches = found.gl_pathc > 1 || strcmp(found.gl_pathv[0], path) != 0;
    globfree(&found);
    return matches;
}

bool os_make_link(const char *target, const char *link)
{
    return symlink(target, link) == 0;
}

char *os_read_link(const char *link)
{
    char target[PATH_MAX];
    const ssize_t size = readlink(link, target, sizeof target);
    return size < 0 ? NULL : strndup(target, (size_t)size);
}
