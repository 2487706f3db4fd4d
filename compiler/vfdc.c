/* vfdc: compiles sources, and links them unless told not to. */
#include "compiler/compile.h"
#include "compiler/depend.h"
#include "lib/os/heap.h"
#include "lib/support/arena.h"
#include "linker/driver.h"

#include <stdlib.h>
#include <string.h>

static const char tool[] = "vfdc";

enum { JOB_LIMIT = 256 };

struct request {
    struct compile_options compile;
    struct link_request link;
    struct depend_request depend;
    struct words paths;
    struct words warnings;
    const char *model;
    const char *template; /* the file of --pot */
    int optimization;
    bool compile_only;
    bool list_models;
    bool list_part_numbers;
};

/* One run: what it has read and what it has made. */
struct run {
    struct diagnostics diagnostics;
    struct inputs *inputs; /* of each object */
    struct inputs all_inputs;
    struct object *objects;
    struct products products;
    struct arena names;
};

static bool differs_in_ending(const struct model *a, const struct model *b)
{
    return a->family == b->family && strchr(a->name, '-') &&
           strncmp(a->name, b->name, strcspn(a->name, "-") + 1) == 0;
}

/* Part numbers that differ only after the dash share a line. */
static bool list_models(struct error *error)
{
    struct model first;
    for (size_t i = 0; known_model_at(i++, &first);) {
        printf("%-18s %-8s %d×%d", first.name, first.family->name, first.width, first.height);
        const size_t start = i;
        for (struct model next; known_model_at(i, &next) && differs_in_ending(&first, &next); i++)
            printf("%s %s", i == start ? "   also" : "", strchr(next.name, '-'));
        putchar('\n');
    }
    return flush_standard_output(error);
}

static bool list_part_numbers(struct error *error)
{
    struct model model;
    for (size_t i = 0; known_model_at(i, &model); i++)
        puts(model.name);
    return flush_standard_output(error);
}

static bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcmp(dot, extension) == 0;
}

static bool check_template_request(const struct request *request, struct error *error)
{
    if (has_extension(request->template, ".vfd") || has_extension(request->template, ".po")) {
        error_set(error, STATUS_USAGE, "--pot would write over '%s'", request->template);
        return fail_note(error, "name the template first, as in --pot screen.pot screen.vfd");
    }
    if (request->compile_only || request->link.output || link_request_is_used(&request->link))
        return fail(error, STATUS_USAGE,
                    "--pot only writes a template, so it takes no -c, -o or option of vfdld");
    FOR_EACH (const char *const, path, &request->paths) {
        if (has_extension(*path, ".vfo"))
            return fail(error, STATUS_USAGE, "--pot reads sources, and %s is an object", *path);
    }
    return true;
}

static bool check_request(struct request *request, struct model *model, struct error *error)
{
    FOR_EACH (const char *const, word, &request->warnings) {
        if (!warnings_apply(&request->compile.warnings, *word, error))
            return false;
    }
    if (!complete_compile_options(&request->compile, request->model, model, error))
        return false;
    if (request->template && !check_template_request(request, error))
        return false;
    if (request->paths.count == 0)
        return fail(error, STATUS_USAGE, "no input files");
    if (request->compile_only && request->link.output && request->paths.count > 1)
        return fail(error, STATUS_USAGE,
                    "-c makes an object of each source, but -o names one file");
    if (request->compile_only && link_request_is_used(&request->link))
        return fail(error, STATUS_USAGE, "-c does not link, so it takes none of vfdld's options");
    return depend_check(&request->depend, error) && link_request_check(&request->link, error);
}

static void load_object(const struct request *request, struct run *run, size_t index)
{
    const char *path = request->paths.items[index];
    const struct model *wanted = request->compile.model;
    struct error error;
    inputs_add_path(&run->inputs[index], path);
    if (!object_load(path, &run->objects[index], &error))
        diagnose_error(&run->diagnostics, NOWHERE, &error);
    else if (wanted && !models_equal(wanted, &run->objects[index].model))
        diagnose(&run->diagnostics, SEVERITY_ERROR, NOWHERE, "%s was compiled for %s, not %s", path,
                 run->objects[index].model.name, wanted->name);
}

static void make_objects(const struct request *request, struct run *run)
{
    struct compile_options options = request->compile;
    options.is_whole_image = !request->compile_only && request->paths.count == 1;
    options.may_drop_unused = request->compile_only || request->link.options.drop_unused;
    for (size_t i = 0; i < request->paths.count; i++) {
        const char *path = request->paths.items[i];
        if (has_extension(path, ".vfo"))
            load_object(request, run, i);
        else
            compile(path, &options, &run->inputs[i], &run->objects[i], &run->diagnostics);
        FOR_EACH (const char *const, input, &run->inputs[i].paths)
            inputs_add_path(&run->all_inputs, *input);
        if (!options.fallback_model && run->objects[i].model.family)
            options.fallback_model = &run->objects[i].model;
    }
}

/* Frees `name`, and returns a copy that lasts for the run. */
static const char *keep_name(struct run *run, char *name)
{
    const char *kept = arena_string(&run->names, name);
    free(name);
    return kept;
}

static const char *output_for(const struct request *request, struct run *run, size_t index,
                              const char *extension)
{
    if (request->link.output)
        return request->link.output;
    return keep_name(run, output_named_after(request->paths.items[index], extension));
}

static bool make_products(const struct request *request, struct run *run)
{
    if (request->template)
        return make_template(&request->paths, &request->compile, &run->all_inputs,
                             products_add(&run->products, request->template), &run->diagnostics);
    if (!request->compile_only) {
        struct link_request link = request->link;
        link.output = output_for(request, run, 0, link_extension(&link));
        return link_products(&link, run->objects, request->paths.count, &run->products,
                             &run->diagnostics);
    }
    for (size_t i = 0; i < request->paths.count; i++)
        object_write(&run->objects[i],
                     products_add(&run->products, output_for(request, run, i, ".vfo")));
    return true;
}

/* Returns the dependency file for an output. For standard output it is named after the source. */
static const char *depend_path(const struct request *request, struct run *run, size_t index)
{
    if (request->depend.file)
        return request->depend.file;
    const char *output = run->products.paths.items[index];
    if (strcmp(output, "-") == 0)
        return keep_name(run, output_named_after(request->paths.items[index], ".d"));
    return keep_name(run, depend_file_for(output));
}

/* Adds the make rules for -MD: one for each object with -c, or else one for the linked file. */
static bool add_rules(const struct request *request, struct run *run, struct error *error)
{
    const size_t count = request->compile_only ? request->paths.count : 1;
    struct buffer *out = NULL;
    for (size_t i = 0; depend_is_wanted(&request->depend) && i < count; i++) {
        const struct depend_rule rule = {
            .output = run->products.paths.items[i],
            .inputs = request->compile_only ? &run->inputs[i].paths : &run->all_inputs.paths,
            .operands = &request->paths,
            .stdlib = request->compile.stdlib,
        };
        if (!out || !request->depend.file)
            out = products_add(&run->products, depend_path(request, run, i));
        if (!depend_write(&request->depend, &rule, out, error))
            return false;
        if (request->compile.warnings.enabled[WARNING_DEPENDENCY_NAME])
            depend_warn(&request->depend, &rule, &run->diagnostics);
    }
    return true;
}

static int build(const struct request *request)
{
    struct run run = {
        .diagnostics = {.stream = stderr, .tool = tool},
        .inputs = allocate(request->paths.count, sizeof(struct inputs)),
        .objects = allocate(request->paths.count, sizeof(struct object)),
    };
    struct error error;
    int status = STATUS_BAD_INPUT;
    if (!request->template)
        make_objects(request, &run);
    if (run.diagnostics.errors == 0 && make_products(request, &run))
        status = add_rules(request, &run, &error) && products_write(&run.products, &request->link,
                                                                    &run.all_inputs.paths, &error)
                     ? STATUS_DONE
                     : error_report(tool, &error);

    for (size_t i = 0; i < request->paths.count; i++) {
        object_free(&run.objects[i]);
        inputs_free(&run.inputs[i]);
    }
    free(run.inputs);
    free(run.objects);
    products_free(&run.products);
    inputs_free(&run.all_inputs);
    arena_free(&run.names);
    return status;
}

static int run_request(struct request request, const char *argv0)
{
    struct error error;
    struct model model;
    if (request.list_part_numbers)
        return list_part_numbers(&error) ? STATUS_DONE : error_report(tool, &error);
    if (request.list_models)
        return list_models(&error) ? STATUS_DONE : error_report(tool, &error);
    if (!check_request(&request, &model, &error))
        return error_report(tool, &error);

    char *stdlib = find_stdlib(argv0);
    request.compile.stdlib = stdlib;
    request.compile.optimizes = request.optimization > 0;
    const int status = build(&request);
    free(stdlib);
    return status;
}

int main(int argc, char **argv)
{
    os_keep_freed_memory();
    struct request request = {default_compile_options(), .optimization = 1};
    struct compile_options *compile = &request.compile;
    struct depend_request *depend = &request.depend;
    const struct link_option_table link_options = link_option_table(&request.link);
    const struct option options[] = {
        {"-c", NULL, "make an object of each source; do not link", .flag = &request.compile_only},
        {"--model", "NAME", "build for this model, whatever 'target' says", .text = &request.model},
        {"--list-models", NULL, "show the models", .flag = &request.list_models},
        {"--list-part-numbers", NULL, "show every known part number, one to a line",
         .flag = &request.list_part_numbers},
        {"--pot", "FILE", "write the template for translators; do not compile",
         .text = &request.template},
        {"-I", "DIR", "also look for files in DIR", .list = &compile->include_folders},
        {"-D", "NAME=VALUE", "define a constant, or override one", .list = &compile->definitions},
        {"-O", "LEVEL", "0 sends every statement as it stands; 1 is the default",
         .number = &request.optimization, .max = 3},
        {"-j", "N", "convert pictures on N threads; by default one for each core",
         .number = &compile->jobs, .min = 1, .max = JOB_LIMIT},
        {"-W", "NAME", "all, error, a warning's name, or no-NAME", .list = &request.warnings},
        {"-MD", NULL, "also write a make rule that lists the files read", .flag = &depend->all},
        {"-MMD", NULL, "the same, without the standard library", .flag = &depend->without_stdlib},
        {"-MF", "FILE", "write the rule to FILE", .text = &depend->file},
        {"-MP", NULL, "add an empty rule for each file, so it may be deleted",
         .flag = &depend->phony},
        {"-MT", "TARGET", "give the rule this target", .list = &depend->targets},
        {"-MQ", "TARGET", "the same, quoted for make", .list = &depend->quoted_targets},
        {"--input-charset", "NAME", "the sources' encoding, if not Unicode",
         .text = &compile->charset},
        {0},
    };
    const struct command_line line = {
        .tool = tool,
        .usage = "[OPTION]... FILE.vfd [FILE.vfd|FILE.vfo]...",
        .summary = "Compile screens for a display module, and link them into an image.",
        .options = options,
        .more_options = link_options.rows,
    };

    int status;
    if (options_parse(&line, argc, argv, &request.paths, &status))
        status = run_request(request, argv[0]);
    free(request.paths.items);
    free(request.warnings.items);
    free(depend->targets.items);
    free(depend->quoted_targets.items);
    free(compile->include_folders.items);
    free(compile->definitions.items);
    return status;
}
