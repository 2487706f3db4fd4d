/* Sets the evaluator up, and takes it down. */
#include "compiler/asset/pool.h"
#include "compiler/evaluate/program.h"

void evaluator_start(struct evaluator *evaluator)
{
    struct lowering *lowering = evaluator->lowering;
    evaluator->reporter = lowering->reporter;
    evaluator->budget = lowering->budget;
    evaluator->arena = lowering->arena;
    lowering->call_routine = compile_routine_call;
    lowering->routine_context = evaluator;
    switch_code(evaluator, &lowering->live, NULL);
    define_language(evaluator);
}

void evaluator_free(struct evaluator *evaluator)
{
    if (evaluator->prefetch.pool)
        pool_free(evaluator->prefetch.pool);
    map_free(&evaluator->prefetch.guesses);
    map_free(&evaluator->backgrounds);
    map_free(&evaluator->parts);
    programs_free(&evaluator->programs);
    translations_free(&evaluator->translations);
    scope_free(&evaluator->scope);
    map_free(&evaluator->vocabulary.statements);
    map_free(&evaluator->vocabulary.internal_statements);
    map_free(&evaluator->vocabulary.words);
    map_free(&evaluator->files.included);
    arena_free(&evaluator->files.trees);
}

void switch_code(struct evaluator *evaluator, struct code *code, struct program_state *program)
{
    evaluator->code = code;
    evaluator->builder = &code->builder;
    evaluator->program = program;
}

struct value reject(struct evaluator *evaluator, struct location location, const char *format, ...)
{
    REPORT_FORMATTED(evaluator->reporter, SEVERITY_ERROR, NO_WARNING, location, format);
    return ERROR_VALUE;
}

struct value reject_failure(struct evaluator *evaluator, struct location location,
                            const struct error *error)
{
    report_failure(evaluator->reporter, location, error);
    return ERROR_VALUE;
}
