/* Every row of every table takes run-time arguments as it takes constants: the same bytes for what
 * is in range, and not one byte for what is not. */
#include "tests/compiler/statement.h"
#include "tests/compiler/trial.h"
#include "tests/support/random_command.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

enum { DATA_LIMIT = 2000 };

struct tally {
    int sent, stopped;
};

/* What the program sends after emit(0) is the command alone. */
static struct trial try_command(const struct model *model, const struct command *command,
                                const struct arguments *arguments, int varying)
{
    struct buffer source = {0};
    buffer_printf(&source, "program p { var zero = 0; emit(0); ");
    put_statement(model, command, arguments, varying, &source);
    buffer_printf(&source, " } run(p);\n");
    const struct trial trial = trial_run(model->name, buffer_string(&source));
    buffer_free(&source);
    return trial;
}

static struct bytes command_sent(const struct trial *trial)
{
    const struct bytes sent = buffer_bytes(&trial->sent);
    return trial->emits.count > 0 ? bytes_from(sent, trial->emits.items[0].offset) : sent;
}

/* True if constants were in range, and refused because the module would ignore the command. */
static bool would_be_ignored(const struct trial *trial)
{
    static const char *const reasons[] = {"loads a font file",        "needs 'rgb24'",
                                          "built-in fonts",           "is not on the screen",
                                          "download characters, and", "no 'graph'"};
    for (size_t i = 0; i < COUNT_OF(reasons); i++) {
        if (strstr(trial->messages, reasons[i]))
            return true;
    }
    return false;
}

static void compare(const struct model *model, const struct command *command,
                    const struct arguments *arguments, int varying, struct tally *tally)
{
    struct trial known = try_command(model, command, arguments, NO_PARAMETER);
    struct trial run = try_command(model, command, arguments, varying);
    const enum vfd_fault ending = command_replies(command) ? VFD_FAULT_TIMEOUT : VFD_FAULT_NONE;
    const bool sends = known.is_built && run.is_built && run.fault == ending &&
                       command_sent(&run).size > 0 &&
                       bytes_equal(command_sent(&known), command_sent(&run));
    const bool stops =
        !known.is_built && run.fault == VFD_FAULT_RANGE && command_sent(&run).size == 0;
    const bool is_refused =
        !run.is_built && (!known.is_built || strstr(run.messages, "must be known when compiling") ||
                          strstr(run.messages, "every choice must suit"));
    if (!sends && !stops && !is_refused && !would_be_ignored(&known)) {
        struct buffer hex = {0};
        buffer_put_hex(&hex, bytes_slice(command_sent(&known), 0, 24));
        buffer_printf(&hex, "\nbut ");
        buffer_put_hex(&hex, bytes_slice(command_sent(&run), 0, 24));
        fail_test("%s, '%s' with parameter %d varying: %s\n%.300s%.300s%s\n", model->name,
                  command->name, varying, vfd_fault_text(run.fault), known.messages, run.messages,
                  buffer_string(&hex));
    }
    tally->sent += sends;
    tally->stopped += stops;
    trial_free(&known);
    trial_free(&run);
}

/* Tries the values at each end of the parameter's range, and those next to them. */
static void try_edges(const struct model *model, const struct command *command,
                      struct arguments arguments, const struct parameter *parameter,
                      struct tally *tally)
{
    const struct allowed allowed =
        parameter_allowed(parameter, &(struct context){.model = model}, &arguments);
    const int index = (int)(parameter - command->parameters);
    compare(model, command, &arguments, index, tally);
    for (int i = 0; i < allowed.domain.count; i++) {
        const struct span span = allowed.domain.spans[i];
        const int64_t edges[] = {span.min - 1LL, span.min + 1LL, span.max, span.max + 1LL};
        for (size_t j = 0; j < COUNT_OF(edges); j++) {
            parameter_set(parameter, &arguments, (int32_t)edges[j]);
            compare(model, command, &arguments, j % 2 ? index : EVERY_PARAMETER, tally);
        }
    }
}

static void try_table(const char *name)
{
    const struct model *model = model_named(name);
    struct tally tally = {0};
    struct buffer payload = {0};
    for (uint64_t seed = 0; seed < seed_count(1); seed++) {
        struct random random = {seed};
        FOR_EACH_COMMAND (command, model) {
            if (command->no_statement)
                continue;
            const struct arguments arguments =
                random_arguments(&random, &(struct context){.model = model}, command, &payload);
            FOR_EACH_PARAMETER (parameter, command) {
                if (parameter_is_written(parameter) && payload.size <= DATA_LIMIT)
                    try_edges(model, command, arguments, parameter, &tally);
            }
        }
    }
    buffer_free(&payload);
    assert_true(tally.sent > 50 && tally.stopped > 20);
}

static void gu_d_rows_agree(void **state)
{
    try_table("GU256X64C-D903M");
}

static void gu_39xx_rows_agree(void **state)
{
    try_table("GU256X64D-3900");
}

static void gu_3900b_rows_agree(void **state)
{
    try_table("GU256X64D-3900B");
}

static void gu_7000_rows_agree(void **state)
{
    try_table("GU140X16J-7003D");
}

static void gt_cp_rows_agree(void **state)
{
    try_table("GTWQ043C3A00PA");
}

static void lc070_rows_agree(void **state)
{
    try_table("LC070LA1RB");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(gu_d_rows_agree),     SCRATCH_TEST(gu_39xx_rows_agree),
        SCRATCH_TEST(gu_3900b_rows_agree), SCRATCH_TEST(gu_7000_rows_agree),
        SCRATCH_TEST(gt_cp_rows_agree),    SCRATCH_TEST(lc070_rows_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
