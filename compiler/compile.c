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
#include <string.h>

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
    check_refusals(lowering);
    check_overpainting(lowering);
    guard_and_optimize(lowering, object);
    finish_programs(evaluator);
    finish_fonts(evaluator->typesetter, lowering);
    request_orientation(evaluator);
    finish_items(lowering, object);
    object->is_exact = lowering->is_exact;
}

/* What one reading of a source hands to the next. */
struct attempt {
    bool is_second;
    struct presets presets;
    bool has_late_preset;
    struct characters held; /* by string variables; the fonts' tables must have them all */
    bool has_late_characters;
    bool ends_by_code;
    bool saves_flash, has_spent_flash; /* see struct typesetter */
};

static void compile_once(const char *path, const struct compile_options *options,
                         struct inputs *inputs, struct object *object,
                         struct diagnostics *diagnostics, struct attempt *attempt)
{
    *object = (struct object){0};
    struct reporter reporter = {diagnostics, &options->warnings};
    struct budget budget = {&reporter};
    struct lowering lowering;
    struct typesetter typesetter = {.held = attempt->held, .saves_flash = attempt->saves_flash};
    struct evaluator evaluator = {options,
                                  object,
                                  .lowering = &lowering,
                                  .typesetter = &typesetter,
                                  .files = {inputs, .rereads = attempt->is_second},
                                  .has_all_presets = attempt->is_second,
                                  .vocabulary.define_display_statements =
                                      define_display_statements};
    lowering_start(&lowering, &object->model, &budget);
    lowering.optimizes = options->optimizes;
    lowering.is_whole_image = options->is_whole_image;
    lowering.presets = attempt->presets;
    lowering.ends_by_code = attempt->ends_by_code;
    evaluator_start(&evaluator);

    run_passes(&evaluator, path);
    attempt->presets = lowering.presets;
    attempt->ends_by_code = lowering.ends_by_code;
    attempt->has_late_preset = evaluator.has_late_preset;
    attempt->has_late_characters = typesetter.has_late_characters && error_count(&reporter) == 0;
    attempt->held = typesetter.held;
    attempt->has_spent_flash = typesetter.has_spent_flash;

    evaluator_free(&evaluator);
    typesetter_free(&typesetter);
    lowering_free(&lowering);
    arena_free(&budget.arena);
    reporter_free(&reporter);
}

struct held_messages {
    ARRAY(struct diagnostic) list;
    struct arena texts;
};

static void hold(void *context, const struct diagnostic *diagnostic)
{
    struct held_messages *held = context;
    APPEND(&held->list, *diagnostic);
    LAST(&held->list)->message = arena_string(&held->texts, diagnostic->message);
}

/* Errors past the limit were only counted, so they are counted again. */
static void release(const struct held_messages *held, int errors, struct diagnostics *diagnostics)
{
    FOR_EACH (const struct diagnostic, each, &held->list)
        diagnose(diagnostics, each->severity, each->location, "%s", each->message);
    while (diagnostics->errors < errors)
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "there are more errors");
}

static void check_presets(const struct object *object, const struct presets *assumed,
                          struct diagnostics *diagnostics)
{
    const struct presets found = presets_from(object);
    if (memcmp(&found.conditions, &assumed->conditions, sizeof found.conditions) != 0)
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE,
                 "a setting depends on the size of a text, which depends on the settings");
}

/* Decides whether to compile the source again, and how. A setting holds from power-on, even if it
 * stands after code, and only evaluating the source shows which settings it has. The same goes for
 * a character that a string variable gets after it has been written, and for a `macro_end` after a
 * program's `run`. Last, a program's strings may turn out not to fit as whole pictures. */
static bool plan_another_attempt(struct attempt *attempt, struct object *object, bool has_errors)
{
    const bool guessed_wrong =
        !attempt->is_second &&
        (attempt->has_late_preset || attempt->has_late_characters || attempt->ends_by_code);
    const bool lacks_room =
        !guessed_wrong && !has_errors && attempt->has_spent_flash && !object_fits(object);
    attempt->saves_flash |= lacks_room;
    attempt->is_second |= guessed_wrong || lacks_room;
    return guessed_wrong || lacks_room;
}

/* Messages are held back until it is known that they are not about a wrong guess. An object that is
 * linked with others cannot know how much flash they leave, so it always saves that. */
bool compile(const char *path, const struct compile_options *options, struct inputs *inputs,
             struct object *object, struct diagnostics *diagnostics)
{
    const int errors = diagnostics->errors;
    const size_t declaration_count = inputs->declarations.count;
    struct attempt attempt = {.saves_flash = !options->is_whole_image};
    for (bool goes_on = true; goes_on;) {
        struct held_messages held = {0};
        struct diagnostics holder = {.handler = hold, .context = &held, .errors = errors};
        inputs->declarations.count = declaration_count;
        compile_once(path, options, inputs, object, &holder, &attempt);
        goes_on = plan_another_attempt(&attempt, object, holder.errors > errors);
        if (goes_on)
            object_free(object);
        else
            release(&held, holder.errors, diagnostics);
        free(held.list.items);
        arena_free(&held.texts);
    }
    if (attempt.is_second && diagnostics->errors == errors)
        check_presets(object, &attempt.presets, diagnostics);
    free(attempt.held.items);
    if (diagnostics->errors > errors)
        object_free(object);
    return diagnostics->errors == errors;
}

bool compile_image(const char *path, const struct compile_options *options, struct inputs *inputs,
                   struct image *image, struct diagnostics *diagnostics)
{
    struct object object;
    struct compile_options whole = *options;
    whole.is_whole_image = true;
    if (!compile(path, &whole, inputs, &object, diagnostics))
        return false;
    const bool ok = link_objects(&object, 1, &(struct link_options){0}, image, diagnostics);
    object_free(&object);
    return ok;
}
