/* Keeps a source under fuzzing to one folder. The compiler learns of a file in only two ways, and
 * the linker's --wrap sends both here. */
#include "compiler/text/installed.h"
#include "lib/support/file.h"
#include "tests/fuzz/fuzz.h"

#include <ftw.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

__typeof__(path_exists) any_path_exists __asm__("__real_path_exists");
__typeof__(path_exists) confined_path_exists __asm__("__wrap_path_exists");
__typeof__(find_installed_font) find_any_font __asm__("__real_find_installed_font");
__typeof__(find_installed_font) find_confined_font __asm__("__wrap_find_installed_font");

#define FONT_FAMILY "DejaVu"
#define FONT_FILE "DejaVuSans.ttf"

static void copy_into(const char *folder, const char *path)
{
    struct buffer contents = {0};
    struct error error;
    char *copy = format_string("%s/%s", folder, path_base_name(path));
    insist(file_read(path, SOURCE_SIZE_LIMIT, &contents, &error) &&
               file_write(copy, buffer_bytes(&contents), &error),
           "the folder can be filled");
    free(copy);
    buffer_free(&contents);
}

static void copy_matches(const char *folder, const char *subfolder, const char *pattern)
{
    const char *tree = getenv("SOURCE");
    insist(tree != NULL, "$SOURCE names the source tree");
    char *from = format_string("%s/%s", tree, pattern);
    char *to = format_string("%s/%s", folder, subfolder);
    glob_t found;
    insist(glob(from, GLOB_BRACE, NULL, &found) == 0, "the source tree has files to copy");
    mkdir(to, S_IRWXU);
    for (size_t i = 0; i < found.gl_pathc; i++)
        copy_into(to, found.gl_pathv[i]);
    globfree(&found);
    free(from);
    free(to);
}

static void fill(const char *folder)
{
    copy_matches(folder, "stdlib", "stdlib/*.vfd");
    copy_matches(folder, "stdlib/builtin", "stdlib/builtin/*.vfd");
    copy_matches(folder, "", "{examples,tests/cases/picture}/*.png");
    copy_matches(folder, "", "tests/cases/*/*.{pbm,pgm,ppm,gif,bdf}");
    struct installed_font font;
    struct error error;
    if (find_any_font(FONT_FILE, 0, &font, &error) && font.path)
        copy_into(folder, font.path);
    free(font.path);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    return remove(path);
}

static void remove_folder(void)
{
    enum { OPEN_FOLDER_LIMIT = 4 };
    nftw(confined_folder(), remove_entry, OPEN_FOLDER_LIMIT, FTW_DEPTH | FTW_PHYS);
}

const char *confined_folder(void)
{
    static char folder[PATH_MAX]; /* neither a fuzz target nor a wrapper is given a context */
    if (!folder[0]) {
        const char *parent = getenv("TMPDIR");
        char *name = format_string("%s/vfdtools-XXXXXX", parent ? parent : "/tmp");
        insist(mkdtemp(name) && realpath(name, folder), "a temporary folder can be made");
        free(name);
        atexit(remove_folder);
        fill(folder);
    }
    return folder;
}

bool confined_path_exists(const char *path)
{
    const char *folder = confined_folder();
    const size_t size = strlen(folder);
    return strncmp(path, folder, size) == 0 && path[size] == '/' && !strstr(path + size, "..") &&
           any_path_exists(path);
}

/* One font stands for the family that the examples use. */
bool find_confined_font(const char *name, int weight, struct installed_font *font,
                        struct error *error)
{
    *font = (struct installed_font){0};
    if (strstr(name, FONT_FAMILY))
        font->path = format_string("%s/" FONT_FILE, confined_folder());
    return true;
}
