/* Starts converting the pictures that a file is about to declare.
 *
 * This is only a guess: a name in a declaration may mean something else once the walk gets there.
 * The result is used if the recipe has turned out the same, so the output never depends on it. */
#include "compiler/asset/pool.h"
#include "compiler/evaluate/evaluator.h"
#include "lib/support/file.h"

/* How many statements it looks at, at most, for each picture that is declared. */
enum { LOOKAHEAD_LIMIT = 256 };

struct guess {
    const struct node *node;
    struct recipe recipe;
    struct task *task;
};

static struct guess *guess_for(const struct evaluator *evaluator, const struct node *node)
{
    const uintptr_t address = (uintptr_t)node;
    return map_get(&evaluator->prefetch.guesses,
                   (struct bytes){(const uint8_t *)&address, sizeof address});
}

/* True for expressions that are safe to evaluate early: they have no calls. */
static bool has_no_effects(const struct node *node, int depth)
{
    for (; node; node = node->next) {
        if (node->kind == NODE_CALL || depth == 0 || !has_no_effects(node->condition, depth - 1) ||
            !has_no_effects(node->left, depth - 1) || !has_no_effects(node->right, depth - 1) ||
            !has_no_effects(node->list, depth - 1))
            return false;
    }
    return true;
}

/* Evaluates a declaration with errors silenced. The walk reports them when it gets there. */
static bool guess_recipe(struct evaluator *evaluator, const struct node *node,
                         struct recipe *recipe)
{
    struct reporter *reporter = evaluator->reporter;
    const struct reporter outer = *reporter;
    struct diagnostics silent = {0};
    *reporter = (struct reporter){&silent, outer.warnings};

    struct call options = bind_options(evaluator, node, "image", image_options);
    const struct value name = evaluate_as(evaluator, node->left, VALUE_STRING, "");
    *recipe = take_recipe(&options);
    recipe->path =
        name.kind == VALUE_STRING ? search_for_file(evaluator, name.bytes, node->location) : NULL;

    reporter_free(reporter);
    *reporter = outer;
    return silent.errors == 0 && !options.out.failed && recipe->path &&
           path_is_regular(recipe->path);
}

static void add_guess(struct evaluator *evaluator, const struct node *node)
{
    struct guess *guess = arena_allocate(evaluator->arena, sizeof *guess);
    guess->node = node;
    map_put(&evaluator->prefetch.guesses,
            (struct bytes){(const uint8_t *)&guess->node, sizeof(uintptr_t)}, guess);
    if (!has_no_effects(node->left, 32) || !has_no_effects(node->list, 32) ||
        !guess_recipe(evaluator, node, &guess->recipe))
        return;
    if (!evaluator->prefetch.pool)
        evaluator->prefetch.pool = pool_create(evaluator->options->jobs);
    guess->task = pool_submit(evaluator->prefetch.pool, &guess->recipe);
}

static void look_ahead(struct evaluator *evaluator, const struct node *node)
{
    int wanted = 2 * evaluator->options->jobs;
    for (int seen = 0; (node = node->next) && seen < LOOKAHEAD_LIMIT && wanted > 0; seen++) {
        if (node->kind == NODE_IMAGE && !guess_for(evaluator, node))
            add_guess(evaluator, node);
        wanted -= node->kind == NODE_IMAGE;
    }
}

bool convert_declared(struct evaluator *evaluator, const struct node *node,
                      const struct recipe *recipe, struct conversion *conversion,
                      struct error *error)
{
    if (evaluator->options->jobs > 1 && !evaluator->reporter->stopped)
        look_ahead(evaluator, node);
    const struct guess *guess = guess_for(evaluator, node);
    if (guess && guess->task && recipes_equal(&guess->recipe, recipe))
        return pool_collect(evaluator->prefetch.pool, guess->task, conversion, error);
    return convert_file(recipe, conversion, error);
}
