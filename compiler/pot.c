/* Runs sources through the extraction of their messages, for --pot. */
#include "compiler/compile.h"
#include "compiler/evaluate/translation.h"
#include "lib/support/file.h"

/* Only compiling shows which file an `include` with a computed name takes. Errors do not matter
 * here: a .po file may well be missing, if it is yet to be made from the template. */
static void extract_as_compiled(struct evaluator *evaluator, const char *path,
                                struct template *template)
{
    struct inputs inputs = {0};
    struct object object;
    if (compile(path, evaluator->options, &inputs, &object, &(struct diagnostics){0}))
        object_free(&object);
    FOR_EACH (struct source *const, source, &inputs.sources) {
        if (!path_is_regular((*source)->name))
            continue;
        inputs_add_path(evaluator->files.inputs, (*source)->name);
        extract_messages(evaluator, (*source)->name, template);
    }
    inputs_free(&inputs);
}

bool make_template(const struct words *paths, const struct compile_options *options,
                   struct inputs *inputs, struct buffer *out, struct diagnostics *diagnostics)
{
    const int errors = diagnostics->errors;
    struct reporter reporter = {diagnostics, &options->warnings};
    struct budget budget = {&reporter};
    struct evaluator evaluator = {options, .reporter = &reporter, .budget = &budget,
                                  .arena = &budget.arena, .files = {inputs}};
    struct template template = {0};
    FOR_EACH (const char *const, path, paths) {
        inputs_add_path(inputs, *path);
        if (!extract_messages(&evaluator, *path, &template))
            extract_as_compiled(&evaluator, *path, &template);
    }
    template_write(&template, out);

    template_free(&template);
    evaluator_free(&evaluator);
    arena_free(&budget.arena);
    reporter_free(&reporter);
    return diagnostics->errors == errors;
}
