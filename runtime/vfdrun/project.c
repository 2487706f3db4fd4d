#include "runtime/vfdrun/project.h"

#include "lib/support/file.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Appends one name of a make rule without vfdc's quoting, and returns what follows it. */
static const char *take_name(const char *rule, struct buffer *name)
{
    static const char equals_sign[] = "$(if ,,=)";
    while (*rule && *rule != ' ' && *rule != '\n') {
        const size_t backslashes = strspn(rule, "\\");
        if (backslashes > 0 && rule[backslashes] && strchr(" #:|", rule[backslashes])) {
            buffer_extend(name, backslashes / 2, '\\');
            rule += backslashes;
        } else if (strncmp(rule, equals_sign, strlen(equals_sign)) == 0) {
            buffer_put(name, '=');
            rule += strlen(equals_sign);
            continue;
        } else if (strncmp(rule, "$$", 2) == 0) {
            rule++;
        }
        buffer_put(name, (uint8_t)*rule++);
    }
    return rule;
}

/* vfdc puts each prerequisite on a line of its own, after a space. */
static bool watch_prerequisites(const char *path, struct watch_list *files, struct error *error)
{
    struct buffer rule = {0};
    const bool ok = file_read(path, FILE_SIZE_LIMIT, &rule, error);
    for (const char *rest = buffer_string(&rule); ok && (rest = strstr(rest, "\n "));) {
        struct buffer name = {0};
        rest = take_name(rest + 2, &name);
        watch_list_add(files, buffer_string(&name));
        buffer_free(&name);
    }
    buffer_free(&rule);
    return ok;
}

static char *find_compiler(void)
{
    char *self = realpath("/proc/self/exe", NULL);
    char *beside =
        self ? format_string("%.*svfdc", (int)(path_base_name(self) - self), self) : NULL;
    free(self);
    if (beside && access(beside, X_OK) == 0)
        return beside;
    free(beside);
    return copy_string("vfdc");
}

static bool run_compiler(const struct words *command, FILE *messages, struct error *error)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(messages), STDERR_FILENO);

    pid_t child;
    const int failure = posix_spawnp(&child, command->items[0], &actions, &attributes,
                                     (char *const *)command->items, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    if (failure)
        return fail(error, STATUS_BAD_INPUT, "cannot run vfdc: %s", strerror(failure));

    int status;
    if (waitpid(child, &status, 0) != child || !WIFEXITED(status))
        return fail(error, STATUS_BAD_INPUT, "vfdc did not finish");
    *error = (struct error){(enum status)WEXITSTATUS(status)};
    return error->status == STATUS_DONE;
}

static void add_option(struct words *command, const char *name, const char *argument)
{
    if (!argument)
        return;
    APPEND(command, name);
    APPEND(command, argument);
}

/* `rule` may be NULL. */
static bool compile_to(const struct recipe *recipe, const char *output, const char *rule,
                       FILE *messages, struct error *error)
{
    char *compiler = find_compiler();
    struct words command = {0};
    APPEND(&command, compiler);
    if (rule)
        APPEND(&command, "-MD");
    add_option(&command, "-MF", rule);
    add_option(&command, "-o", output);
    add_option(&command, "--model", recipe->model);
    add_option(&command, "--input-charset", recipe->charset);
    FOR_EACH (const char *const, folder, &recipe->include_folders)
        add_option(&command, "-I", *folder);
    FOR_EACH (const char *const, definition, &recipe->definitions)
        add_option(&command, "-D", *definition);
    add_option(&command, "--", recipe->source);
    APPEND(&command, NULL);

    const bool ok = run_compiler(&command, messages, error);
    free(command.items);
    free(compiler);
    return ok;
}

bool project_compile(const struct recipe *recipe, FILE *messages, struct watch_list *files,
                     struct image *image, struct error *error)
{
    const char *variable = getenv("TMPDIR");
    const char *parent = variable && *variable ? variable : P_tmpdir;
    char *folder = format_string("%s/vfdrun-XXXXXX", parent);
    if (!mkdtemp(folder)) {
        error_set(error, STATUS_BAD_INPUT, "cannot make a folder in '%s': %s", parent,
                  strerror(errno));
        free(folder);
        return false;
    }

    char *output = format_string("%s/image.bin", folder);
    char *rule = format_string("%s/image.d", folder);
    struct error outcome;
    bool is_stream;
    const bool ok = compile_to(recipe, output, files ? rule : NULL, messages, &outcome) &&
                    (!files || watch_prerequisites(rule, files, &outcome)) &&
                    image_load(output, NULL, image, &is_stream, &outcome);
    if (!ok)
        *error = outcome;
    unlink(output);
    unlink(rule);
    rmdir(folder);
    free(output);
    free(rule);
    free(folder);
    return ok;
}
