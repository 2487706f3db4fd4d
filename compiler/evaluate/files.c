/* Finds and reads the files that a source names. */
#include "compiler/evaluate/evaluator.h"
#include "lib/os/path.h"
#include "lib/os/text.h"
#include "lib/support/file.h"

#include <stdlib.h>
#include <string.h>

/* Appends a path, with Windows separators as slashes. In "art\new\title.png" the lexer has read
 * \n and \t as escapes, so those are turned back. */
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

/* Returns a key that identifies the file, in the arena: its real path, if it has one. */
static const char *identity_of(struct evaluator *evaluator, const char *path)
{
    char *resolved = os_real_path(path);
    const char *identity = arena_string(evaluator->arena, resolved ? resolved : path);
    free(resolved);
    return identity;
}

static const struct memory_source *find_in_memory(struct evaluator *evaluator, const char *path)
{
    for (const struct memory_source *each = evaluator->options->sources; each && each->path;
         each++) {
        if (strcmp(identity_of(evaluator, each->path), identity_of(evaluator, path)) == 0)
            return each;
    }
    return NULL;
}

/* `folder` is empty for the current one. */
static const char *find_in(struct evaluator *evaluator, struct bytes folder, const char *name)
{
    struct buffer path = {0};
    if (name[0] != '/' && folder.size > 0) {
        buffer_append(&path, folder);
        if (folder.data[folder.size - 1] != '/')
            buffer_put(&path, '/');
    }
    /* A file called "-" is not standard input. */
    buffer_printf(&path, "%s%s", path.size == 0 && strcmp(name, "-") == 0 ? "./" : "", name);
    const char *found =
        path_exists(buffer_string(&path)) || find_in_memory(evaluator, buffer_string(&path))
            ? arena_string(evaluator->arena, buffer_string(&path))
            : NULL;
    buffer_free(&path);
    return found;
}

const char *search_for_file(struct evaluator *evaluator, struct bytes name, struct location from)
{
    const struct compile_options *options = evaluator->options;
    const char *source = from.source->name;
    struct buffer path = {0};
    put_path(&path, name);

    const struct bytes beside = {(const uint8_t *)source,
                                 (size_t)(path_base_name(source) - source)};
    const char *found = find_in(evaluator, beside, buffer_string(&path));
    FOR_EACH (const char *const, folder, &options->include_folders)
        found = found ? found : find_in(evaluator, bytes_of_string(*folder), buffer_string(&path));
    if (!found && options->stdlib)
        found = find_in(evaluator, bytes_of_string(options->stdlib), buffer_string(&path));

    buffer_free(&path);
    return found;
}

static const char *find_file(struct evaluator *evaluator, struct bytes name, struct location from)
{
    const char *found = search_for_file(evaluator, name, from);
    if (found) {
        inputs_add_path(evaluator->files.inputs, found);
        return found;
    }
    struct buffer path = {0};
    put_path(&path, name);
    report_error(evaluator->reporter, from, "cannot find '%s'", buffer_string(&path));
    if (buffer_string(&path)[0] != '/')
        report_note(evaluator->reporter, from,
                    "it is not beside this file, in a -I folder or in the standard library");
    buffer_free(&path);
    return NULL;
}

/* Takes ownership of the source. A syntax error stops the compilation, because evaluating a broken
 * tree would only give misleading errors. */
static const struct node *parse(struct evaluator *evaluator, struct source source)
{
    struct source *kept = allocate(1, sizeof *kept);
    *kept = source;
    APPEND(&evaluator->files.inputs->sources, kept);

    const int errors = error_count(evaluator->reporter);
    const struct node *statements =
        parse_source(kept, &evaluator->files.trees, evaluator->reporter->diagnostics);
    check_structure(statements, evaluator->reporter->diagnostics);
    evaluator->reporter->stopped |=
        error_count(evaluator->reporter) > MIN(errors, DIAGNOSTIC_ERROR_LIMIT);
    return statements;
}

static bool is_in_stdlib(struct evaluator *evaluator, const char *identity)
{
    if (!evaluator->options->stdlib)
        return false;
    const char *folder = identity_of(evaluator, evaluator->options->stdlib);
    return strncmp(identity, folder, strlen(folder)) == 0 && identity[strlen(folder)] == '/';
}

static bool read_source(struct evaluator *evaluator, const char *path, const char *charset,
                        struct source *source, struct error *error)
{
    const struct memory_source *in_memory = find_in_memory(evaluator, path);
    if (in_memory)
        return source_decode(source, path, in_memory->text, charset, error);
    FOR_EACH (struct source *const, earlier, &evaluator->files.inputs->sources) {
        const char *name = (*earlier)->name;
        if (evaluator->files.rereads && strcmp(name, input_name(path)) == 0)
            return source_decode(source, name, buffer_bytes(&(*earlier)->text), NULL, error);
    }
    return source_load(source, path, charset, error);
}

const struct node *parse_file(struct evaluator *evaluator, const char *path, struct location from)
{
    const char *identity = identity_of(evaluator, path);
    if (map_get(&evaluator->files.included, bytes_of_string(identity)))
        return NULL;
    map_put(&evaluator->files.included, bytes_of_string(identity), evaluator);
    if (evaluator->files.include_depth == INCLUDE_DEPTH_LIMIT) {
        report_fatal(evaluator->reporter, from, "includes are nested more than %d deep",
                     INCLUDE_DEPTH_LIMIT);
        return NULL;
    }

    const bool in_stdlib = is_in_stdlib(evaluator, identity);
    struct source source;
    struct error error;
    if (!read_source(evaluator, path, in_stdlib ? NULL : evaluator->options->charset, &source,
                     &error)) {
        report_failure(evaluator->reporter, from, &error);
        evaluator->reporter->stopped = true;
        return NULL;
    }
    return parse(evaluator, source);
}

void execute_file(struct evaluator *evaluator, const char *path, struct location from)
{
    const struct node *statements = parse_file(evaluator, path, from);
    const bool in_stdlib = statements && is_in_stdlib(evaluator, identity_of(evaluator, path));
    const enum realm outer = evaluator->scope.realm;
    evaluator->scope.realm = outer == REALM_BUILTIN ? outer
                             : in_stdlib            ? REALM_LIBRARY
                                                    : REALM_USER;
    evaluator->files.include_depth++;
    execute_with_defs(evaluator, statements);
    evaluator->files.include_depth--;
    evaluator->scope.realm = outer;
}

/* In "icons\x32\ok.png" the lexer saw an escape, so such a path is read again from the source. */
static struct bytes path_as_written(const struct node *node, struct bytes value)
{
    if (node->kind != NODE_STRING)
        return value;
    const struct bytes written = bytes_slice(buffer_bytes(&node->location.source->text),
                                             node->location.offset + 1, node->location.size - 2);
    return os_memory_contains(written.data, written.size, "\\x", 2) ? written : value;
}

const char *declared_file(struct evaluator *evaluator, const struct node *node)
{
    const struct value name = evaluate_as(evaluator, node->left, VALUE_STRING, "a file's name");
    return name.kind == VALUE_STRING
               ? find_file(evaluator, path_as_written(node->left, name.bytes), node->left->location)
               : NULL;
}

/* True for a value that is plainly a number, a time, a colour or a quoted string. */
static bool is_literal(const char *text)
{
    struct source source;
    struct error error;
    char *statement = format_string("const value = %s;", text);
    struct arena arena = {0};
    struct diagnostics silent = {0};
    bool literal = false;
    if (source_decode(&source, "", bytes_of_string(statement), NULL, &error)) {
        const struct node *node = parse_source(&source, &arena, &silent);
        if (silent.errors == 0 && !node->next) {
            node = node->left->kind == NODE_UNARY ? node->left->left : node->left;
            literal = node->kind <= NODE_BYTES;
        }
        source_free(&source);
    }
    arena_free(&arena);
    free(statement);
    return literal || strcmp(text, "true") == 0 || strcmp(text, "false") == 0;
}

/* -D NAME=VALUE is `const NAME = VALUE;`. Any value but a literal is a string, so that
 * -D VERSION=1.2.0 needs no second pair of quotes. */
void define_from_command_line(struct evaluator *evaluator, const char *definition)
{
    const size_t name_size = strcspn(definition, "=");
    const char *value = definition[name_size] ? definition + name_size + 1 : "1";
    struct buffer text = {0};
    buffer_printf(&text, "const %.*s = ", (int)name_size, definition);
    if (is_literal(value)) {
        buffer_printf(&text, "%s;", value);
    } else {
        buffer_put(&text, '"');
        for (; *value; value++)
            buffer_printf(&text, "%s%c", *value == '"' || *value == '\\' ? "\\" : "", *value);
        buffer_printf(&text, "\";");
    }

    struct source source;
    struct error error;
    const struct node *node = NULL;
    if (source_decode(&source, "<command line>", buffer_bytes(&text), NULL, &error))
        node = parse(evaluator, source);
    else
        report_fatal(evaluator->reporter, NOWHERE, "%s", error.message);
    buffer_free(&text);
    if (node && !evaluator->reporter->stopped)
        scope_add(&evaluator->scope, evaluator->arena,
                  (struct binding){node->name, evaluate(evaluator, node->left), node->location,
                                   .is_override = true});
}
