/* Finds and reads the files that a source names. */
#include "compiler/evaluate/evaluate.h"
#include "lib/support/file.h"

#include <stdlib.h>
#include <string.h>

void inputs_add_path(struct inputs *inputs, const char *path)
{
    if (strcmp(path, "-") == 0 || map_get(&inputs->known_paths, bytes_of_string(path)))
        return;
    char *copy = copy_string(path);
    APPEND(&inputs->paths, copy);
    map_put(&inputs->known_paths, bytes_of_string(copy), copy);
}

void inputs_free(struct inputs *inputs)
{
    FOR_EACH (struct source *, source, &inputs->sources) {
        source_free(*source);
        free(*source);
    }
    FOR_EACH (const char *, path, &inputs->paths)
        free((char *)*path);
    free(inputs->sources.items);
    free(inputs->paths.items);
    map_free(&inputs->known_paths);
    *inputs = (struct inputs){0};
}

/* Beside the program in a build folder, or where `make install` put it relative to the program,
 * so that an installed tree can be moved; or else where configure was told it would be. */
char *find_stdlib(void)
{
    static const char *const relative[] = {"stdlib", "../share/vfdtools/stdlib"};
    char *program = realpath("/proc/self/exe", NULL);
    char *folder = NULL;
    for (size_t i = 0; program && !folder && i < COUNT_OF(relative); i++) {
        char *candidate =
            format_string("%.*s%s", (int)(path_base_name(program) - program), program, relative[i]);
        folder = realpath(candidate, NULL);
        free(candidate);
    }
    free(program);
    return folder ? folder : realpath(STDLIB_FOLDER, NULL);
}

/* Makes a Windows path ours. In "art\new\title.png" the lexer saw \n and \t: they go back. */
static void put_path(struct buffer *out, struct bytes name)
{
    for (size_t i = 0; i < name.size; i++) {
        const uint8_t byte = name.data[i];
        if (byte == '\n' || byte == '\t' || byte == '\r')
            buffer_printf(out, "/%c", byte == '\n' ? 'n' : byte == '\t' ? 't' : 'r');
        else
            buffer_put(out, byte == '\\' ? '/' : byte < ' ' ? '?' : byte);
    }
}

/* `folder` is empty for the current one. */
static const char *find_in(struct compiler *compiler, struct bytes folder, const char *name)
{
    struct buffer path = {0};
    if (name[0] != '/' && folder.size > 0) {
        buffer_append(&path, folder);
        if (folder.data[folder.size - 1] != '/')
            buffer_put(&path, '/');
    }
    /* A file called "-" is not standard input. */
    buffer_printf(&path, "%s%s", path.size == 0 && strcmp(name, "-") == 0 ? "./" : "", name);
    const char *found = path_exists(buffer_string(&path))
                            ? arena_string(&compiler->arena, buffer_string(&path))
                            : NULL;
    buffer_free(&path);
    return found;
}

const char *look_for_file(struct compiler *compiler, struct bytes name, struct location from)
{
    const struct compile_options *options = compiler->options;
    const char *source = from.source->name;
    struct buffer path = {0};
    put_path(&path, name);

    const struct bytes beside = {(const uint8_t *)source,
                                 (size_t)(path_base_name(source) - source)};
    const char *found = find_in(compiler, beside, buffer_string(&path));
    FOR_EACH (const char *const, folder, &options->include_folders)
        found = found ? found : find_in(compiler, bytes_of_string(*folder), buffer_string(&path));
    if (!found && options->stdlib)
        found = find_in(compiler, bytes_of_string(options->stdlib), buffer_string(&path));

    buffer_free(&path);
    return found;
}

const char *find_file(struct compiler *compiler, struct bytes name, struct location from)
{
    const char *found = look_for_file(compiler, name, from);
    if (found) {
        inputs_add_path(compiler->inputs, found);
        return found;
    }
    struct buffer path = {0};
    put_path(&path, name);
    report_error(compiler, from, "cannot find '%s'", buffer_string(&path));
    if (buffer_string(&path)[0] != '/')
        report_note(compiler, from,
                    "it is not beside this file, in a -I folder or in the standard library");
    buffer_free(&path);
    return NULL;
}

/* Keeps the source. What does not parse is not evaluated: its errors would only mislead. */
static const struct node *parse(struct compiler *compiler, struct source source)
{
    struct source *kept = allocate(1, sizeof *kept);
    *kept = source;
    APPEND(&compiler->inputs->sources, kept);

    const int errors = compiler->diagnostics->errors;
    const struct node *statements = parse_source(kept, &compiler->trees, compiler->diagnostics);
    check_structure(statements, compiler->diagnostics);
    compiler->stopped |= compiler->diagnostics->errors > MIN(errors, DIAGNOSTIC_ERROR_LIMIT);
    return statements;
}

const struct node *parse_text(struct compiler *compiler, const char *name, const char *text)
{
    struct source source;
    struct error error;
    if (source_decode(&source, name, bytes_of_string(text), NULL, &error))
        return parse(compiler, source);
    report_fatal(compiler, NOWHERE, "%s", error.message);
    return NULL;
}

static bool is_within(const char *path, const char *folder)
{
    return folder && strncmp(path, folder, strlen(folder)) == 0 && path[strlen(folder)] == '/';
}

void execute_file(struct compiler *compiler, const char *path, struct location from)
{
    char *resolved = realpath(path, NULL);
    const char *identity = arena_string(&compiler->arena, resolved ? resolved : path);
    free(resolved);
    if (map_get(&compiler->included, bytes_of_string(identity)))
        return;
    map_put(&compiler->included, bytes_of_string(identity), compiler);
    if (compiler->include_depth == INCLUDE_DEPTH_LIMIT) {
        report_fatal(compiler, from, "includes are nested more than %d deep", INCLUDE_DEPTH_LIMIT);
        return;
    }

    const bool in_stdlib = is_within(identity, compiler->options->stdlib);
    struct source source;
    struct error error;
    if (!source_load(&source, path, in_stdlib ? NULL : compiler->options->charset, &error)) {
        report_failure(compiler, from, &error);
        compiler->stopped = true;
        return;
    }

    const struct node *statements = parse(compiler, source);
    const enum realm outer = compiler->scope.realm;
    compiler->scope.realm = outer == REALM_BUILTIN ? outer : in_stdlib ? REALM_LIBRARY : REALM_USER;
    compiler->include_depth++;
    execute_with_defs(compiler, statements);
    compiler->include_depth--;
    compiler->scope.realm = outer;
}
