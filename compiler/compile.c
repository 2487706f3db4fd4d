/* Sets a compilation up, runs it, and takes it down. */
#include "compiler/asset/pool.h"
#include "compiler/text/text.h"

#include <stdlib.h>
#include <string.h>

bool is_optimizing(const struct compiler *compiler)
{
    return compiler->options->optimizes && !compiler->is_exact;
}

void set_model(struct compiler *compiler, const struct model *model)
{
    compiler->object->model = *model;
    compiler->model = &compiler->object->model;
    define_model_constants(compiler);
    define_model_statements(compiler);
}

bool require_model(struct compiler *compiler, struct location location)
{
    const struct compile_options *options = compiler->options;
    if (!compiler->model && (options->model || options->fallback_model))
        set_model(compiler, options->model ? options->model : options->fallback_model);
    if (compiler->model)
        return true;
    report_fatal(compiler, location, "the model of display is not known yet");
    report_note(compiler, location, "start with 'target \"GU256X64C-D903M\";', or give --model");
    return false;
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
static void define_from_command_line(struct compiler *compiler, const char *definition)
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

    const struct node *node = parse_text(compiler, "<command line>", buffer_string(&text));
    buffer_free(&text);
    if (!compiler->stopped)
        declare_override(compiler, node, evaluate(compiler, node->left));
}

static void free_compiler(struct compiler *compiler)
{
    if (compiler->pool)
        pool_free(compiler->pool);
    map_free(&compiler->guesses);
    FOR_EACH (struct item *, item, &compiler->items)
        item_free(*item);
    free(compiler->items.items);
    code_free(&compiler->live);
    scope_free(&compiler->scope);
    map_free(&compiler->statements);
    free(compiler->extern_variables.items);
    free(compiler->fonts.items);
    map_free(&compiler->glyphs_by_character);
    map_free(&compiler->deltas);
    map_free(&compiler->stamps);
    map_free(&compiler->words);
    map_free(&compiler->derived_items);
    map_free(&compiler->included);
    map_free(&compiler->reported);
    arena_free(&compiler->arena);
    arena_free(&compiler->trees);
    free(compiler);
}

bool compile(const char *path, const struct compile_options *options, struct inputs *inputs,
             struct object *object, struct diagnostics *diagnostics)
{
    const int errors = diagnostics->errors;
    struct compiler *compiler = allocate(1, sizeof *compiler);
    *object = (struct object){0};
    compiler->options = options;
    compiler->inputs = inputs;
    compiler->diagnostics = diagnostics;
    compiler->object = object;
    compiler->code = &compiler->live;

    define_language(compiler);
    FOR_EACH (const char *const, definition, &options->definitions)
        define_from_command_line(compiler, *definition);

    inputs_add_path(inputs, path);
    execute_file(compiler, path, NOWHERE);
    if (!compiler->stopped && require_model(compiler, NOWHERE)) {
        code_finish(compiler, &compiler->live, &object->live);
        check_program_is_last(compiler);
        tighten_all(compiler);
        finish_programs(compiler);
        finish_fonts(compiler);
        request_orientation(compiler);
        finish_items(compiler);
    }

    free_compiler(compiler);
    if (diagnostics->errors > errors)
        object_free(object);
    return diagnostics->errors == errors;
}
