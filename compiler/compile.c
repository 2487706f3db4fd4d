/* Puts the compiler's layers together, and runs a source through them. */
#include "compiler/compile.h"

#include "compiler/evaluate/program.h"
#include "compiler/statements/statements.h"
#include "lib/os/path.h"
#include "lib/os/thread.h"
#include "lib/support/file.h"
#include "lib/support/unicode.h"
#include "linker/link.h"

#include <stdlib.h>

struct compile_options default_compile_options(void)
{
    enum { USUAL_JOB_LIMIT = 8 };
    return (struct compile_options){.warnings = warnings_by_default(),
                                    .optimizes = true,
                                    .jobs = MIN(os_processor_count(), USUAL_JOB_LIMIT)};
}

bool complete_compile_options(struct compile_options *options, const char *model_name,
                              struct model *model, struct error *error)
{
    if (model_name && !model_parse(model_name, model, error)) {
        error->status = STATUS_USAGE;
        return false;
    }
    options->model = model_name ? model : NULL;
    if (options->charset && !encoding_is_known(options->charset))
        return fail(error, STATUS_USAGE, "unknown character set '%s'", options->charset);
    return true;
}

/* Looks beside the program, as in a build folder; then where `make install` puts it relative to the
 * program, so that an installed tree can be moved; then in the configured folder. */
char *find_stdlib(const char *argv0)
{
    static const char *const relative[] = {"stdlib", "../share/vfdtools/stdlib"};
    char *program = os_program_path(argv0);
    char *folder = NULL;
    for (size_t i = 0; program && !folder && i < COUNT_OF(relative); i++) {
        char *candidate =
            format_string("%.*s%s", (int)(path_base_name(program) - program), program, relative[i]);
        folder = os_real_path(candidate);
        free(candidate);
    }
    free(program);
    return folder ? folder : os_real_path(STDLIB_FOLDER);
}

static void run_passes(struct evaluator *evaluator, const char *path)
{
    struct lowering *lowering = evaluator->lowering;
    struct object *object = evaluator->object;
    FOR_EACH (const char *const, definition, &evaluator->options->definitions)
        define_from_command_line(evaluator, *definition);
    inputs_add_path(evaluator->files.inputs, path);
    execute_file(evaluator, path, NOWHERE);
    if (evaluator->reporter->stopped || !require_model(evaluator, NOWHERE))
        return;

    code_finish(&lowering->live, &object->live);
    check_program_is_last(evaluator);
    guard_all(lowering, object);
    optimize_all(lowering, object);
    finish_programs(evaluator);
    finish_fonts(evaluator->typesetter, lowering);
    request_orientation(evaluator);
    finish_items(lowering, object);
}

bool compile(const char *path, const struct compile_options *options, struct inputs *inputs,
             struct object *object, struct diagnostics *diagnostics)
{
    const int errors = diagnostics->errors;
    *object = (struct object){0};
    struct reporter reporter = {diagnostics, &options->warnings};
    struct budget budget = {&reporter};
    struct lowering lowering;
    struct typesetter typesetter = {0};
    struct evaluator evaluator = {options,
                                  object,
                                  .lowering = &lowering,
                                  .typesetter = &typesetter,
                                  .files.inputs = inputs,
                                  .vocabulary.define_display_statements =
                                      define_display_statements};
    lowering_start(&lowering, &object->model, &budget);
    lowering.optimizes = options->optimizes;
    evaluator_start(&evaluator);

    run_passes(&evaluator, path);

    evaluator_free(&evaluator);
    typesetter_free(&typesetter);
    lowering_free(&lowering);
    arena_free(&budget.arena);
    reporter_free(&reporter);
    if (diagnostics->errors > errors)
        object_free(object);
    return diagnostics->errors == errors;
}

bool compile_image(const char *path, const struct compile_options *options, struct inputs *inputs,
                   struct image *image, struct diagnostics *diagnostics)
{
    struct object object;
    if (!compile(path, options, inputs, &object, diagnostics))
        return false;
    const bool ok = link_objects(&object, 1, &(struct link_options){0}, image, diagnostics);
    object_free(&object);
    return ok;
}
