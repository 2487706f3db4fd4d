#include "tests/support/scratch.h"

#include "lib/support/memory.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { OPEN_FOLDER_LIMIT = 8 };

struct scratch {
    char *folder, *home;
};

int scratch_enter(void **state)
{
    const char *parent = getenv("TMPDIR");
    struct scratch *scratch = *state = allocate(1, sizeof *scratch);
    scratch->folder = format_string("%s/vfdtools-XXXXXX", parent ? parent : "/tmp");
    scratch->home = getcwd(NULL, 0);
    return scratch->home && mkdtemp(scratch->folder) ? chdir(scratch->folder) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    return remove(path);
}

int scratch_leave(void **state)
{
    struct scratch *scratch = *state;
    int result = chdir(scratch->home);
    if (result == 0)
        result = nftw(scratch->folder, remove_entry, OPEN_FOLDER_LIMIT, FTW_DEPTH | FTW_PHYS);
    free(scratch->folder);
    free(scratch->home);
    free(scratch);
    return result;
}
