/* Flashes under seeded faults, then again without, and compares the emulator's flash with the image
 * after each. It prints the table in docs/flashing.md. SEEDS or FAULT_RUNS sets the runs for each
 * family, and SKIP the number of seeds to pass over first. */
#include "flasher/update/checksum.h"
#include "lib/support/options.h"
#include "runtime/emulator/core/engine.h"
#include "tests/flasher/update/rig.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <unistd.h>

enum { DEFAULT_RUNS = 150, HEADER_SIZE = 11, LONGEST_FAULT_MS = 3000 };

struct trial {
    const char *model;
    uint64_t seed;
    struct random random;
    struct image old, new;
    bool holds_old;
    struct delays delays;
    bool has_busy_line;
    struct update_request request;
};

struct figures {
    int runs, failed, right, unseen; /* of the first runs; `unseen` are wrong, and reported done */
    int repaired;
    int complaints;
};

static bool one_in(struct random *random, int count)
{
    return random_between(random, 1, count) == 1;
}

/* The test goes on, so that one long run shows every bad seed. */
static void complain(const struct trial *trial, struct figures *figures, const char *what,
                     const char *detail)
{
    print_error("seed %d %s%s\n", (int)trial->seed, what, detail);
    figures->complaints++;
}

static void choose_images(struct trial *trial)
{
    struct random *random = &trial->random;
    trial->old = rig_image(trial->model, trial->seed, 1);
    trial->new = rig_image(trial->model, trial->seed, 2);
    const struct model *model = &trial->new.model;
    if (model_setting(model, SWITCH_RESTORE_SMALL) && one_in(random, 2))
        add_switch(&trial->new, SWITCH_RESTORE_SMALL, 1);
    if (model_setting(model, SWITCH_AUTOSTART)) {
        add_switch(&trial->old, SWITCH_AUTOSTART, !one_in(random, 3));
        add_switch(&trial->new, SWITCH_AUTOSTART, !one_in(random, 3));
    }
    if (model_setting(model, SWITCH_BAUD) && one_in(random, 6)) {
        add_switch(&trial->new, SWITCH_BAUD, random_between(random, 1, 6));
        add_switch(&trial->new, SWITCH_PARITY, random_between(random, 0, 2));
    }
    if (one_in(random, 3))
        buffer_printf(&trial->new.live, "Done");

    trial->holds_old = !one_in(random, 3);
    trial->request = (struct update_request){
        &trial->new, trial->holds_old &&one_in(random, 2) ? &trial->old : NULL,
        .verify = one_in(random, 4) ? VERIFY_FULL : VERIFY_AUTO};
}

/* Half the modules are slow even without a fault, though never silent for longer than the time-out.
 * A GT-CP writes and restarts in one silence. */
static void choose_module(struct trial *trial)
{
    struct random *random = &trial->random;
    trial->has_busy_line = one_in(random, 3);
    if (one_in(random, 2))
        return;
    const int32_t write_us = random_between(random, 1000, RIG_TIMEOUT_US);
    const int32_t commit_us = trial->new.model.family->commits_on_leaving_setup ? write_us : 0;
    trial->delays.write_us = write_us;
    trial->delays.write_us_per_kb = random_between(random, 0, 10000);
    trial->delays.restart_us = random_between(random, 0, RIG_TIMEOUT_US - commit_us);
}

/* Most bytes are picture data, and the worst faults are elsewhere. So a third strike any byte, and
 * the rest the first bytes of any message. */
static struct fault choose_fault(struct random *random, const struct passage *clean)
{
    static const struct span amounts[FAULT_KIND_COUNT] = {
        [FAULT_DROP] = {1, 16},
        [FAULT_FLIP] = {0, 7},
        [FAULT_DELAY] = {1, LONGEST_FAULT_MS},
        [FAULT_LOST_REPLY] = {1, 8},
        [FAULT_FLIPPED_REPLY] = {0, 7},
        [FAULT_POWER_LOSS] = {0, 64},
        [FAULT_SLOW_WRITE] = {1, LONGEST_FAULT_MS},
        [FAULT_TORN_WRITE] = {0, INT16_MAX},
    };
    struct fault fault = {(enum fault_kind)random_between(random, 0, FAULT_KIND_COUNT - 1)};
    fault.amount = random_between(random, amounts[fault.kind].min, amounts[fault.kind].max);
    size_t start = 0;
    size_t end = clean->sent.size;
    if (!one_in(random, 3)) {
        const size_t index = random_next(random) % clean->starts.count;
        start = clean->starts.items[index];
        end = index + 1 < clean->starts.count ? clean->starts.items[index + 1] : end;
        end = MIN(end, start + HEADER_SIZE);
    }
    fault.at = start + random_next(random) % (end - start);
    return fault;
}

static struct rig fresh_rig(const struct trial *trial)
{
    unlink(RIG_RECORD);
    struct rig rig = rig_make(&trial->old, trial->holds_old);
    rig.delays = trial->delays;
    rig.has_busy_line = trial->has_busy_line;
    return rig;
}

/* A run without faults shows where they can strike. */
static struct rig faulty_rig(struct trial *trial, struct figures *figures)
{
    struct rig clean = fresh_rig(trial);
    const struct error error = rig_flash(&clean, trial->request);
    if (error.status != STATUS_DONE || !rig_compare(&clean, &trial->new).whole)
        complain(trial, figures, "fails without a fault: ", error.message);

    struct rig rig = fresh_rig(trial);
    const struct fault first = choose_fault(&trial->random, &clean.run);
    const struct fault second = choose_fault(&trial->random, &clean.run);
    APPEND(&rig.faults, first);
    if (second.at > first.at && one_in(&trial->random, 2))
        APPEND(&rig.faults, second);
    rig_free(&clean);
    return rig;
}

static bool has_fault(const struct rig *rig, enum fault_kind kind)
{
    FOR_EACH (const struct fault, fault, &rig->faults) {
        if (fault->kind == kind)
            return true;
    }
    return false;
}

/* A sum does not notice bytes that have moved, as they do if the address of a write is damaged. */
static bool has_right_sum(const struct rig *rig, const struct image *image)
{
    const size_t size = (size_t)model_memory_size(&image->model, MEMORY_FROM);
    uint8_t *held = allocate(size, 1);
    storage_read(&rig->module->storage, MEMORY_FROM, 0, held, size);
    uint32_t expected = (uint32_t)size * BLANK_BYTE;
    FOR_EACH (const struct block, block, &image->blocks) {
        if (block->memory == MEMORY_FROM)
            expected +=
                sum_of(buffer_bytes(&block->data)) - (uint32_t)block->data.size * BLANK_BYTE;
    }
    const bool same = sum_of((struct bytes){held, size}) == expected;
    free(held);
    return same;
}

/* A torn switch holds FFh, which a module takes for the value as shipped. */
static bool autostart_is_on(const struct rig *rig, const struct model *model)
{
    const struct setting *setting = model_setting(model, SWITCH_AUTOSTART);
    return setting && setting_decode(model, setting, rig_switch(rig, SWITCH_AUTOSTART)) != 0;
}

static void judge_first_run(const struct trial *trial, struct rig *rig, struct figures *figures)
{
    const struct model *model = &trial->new.model;
    const bool garbled = has_fault(rig, FAULT_FLIP) || has_fault(rig, FAULT_DROP);
    const bool misread = has_fault(rig, FAULT_FLIPPED_REPLY);
    /* What a GT-CP has not yet committed is lost with the power, and nothing reads a macro. */
    const bool uncommitted =
        (has_fault(rig, FAULT_POWER_LOSS) || has_fault(rig, FAULT_TORN_WRITE)) &&
        model->family->commits_on_leaving_setup;
    /* A sum tells only if what the flash held before is known. */
    const bool summable =
        model_has(model, OP_READ_CHECKSUM) && (!trial->holds_old || trial->request.since);
    const bool has_two_faults = rig->faults.count > 1;
    const bool done = rig_flash(rig, trial->request).status == STATUS_DONE;
    const struct verdict verdict = rig_compare(rig, &trial->new);
    assert_true(rig->run.faults_met > 0);
    const bool invisible =
        verdict.readable &&
        (verdict.blocks || !summable || (done && has_right_sum(rig, &trial->new))) &&
        (garbled || uncommitted);
    /* A block that both of its writes leave with the same wrong sum can only be warned of. */
    const bool warned = has_two_faults && garbled && verdict.readable && !verdict.blocks &&
                        rig->run.tally.of[REPORT_WARNING] > 0;
    if (done && !verdict.whole && !invisible && !warned)
        complain(trial, figures, "reports a success that replies could disprove", "");
    if (!garbled && !misread && autostart_is_on(rig, model) && !verdict.contents &&
        !rig_compare(rig, &trial->old).contents)
        complain(trial, figures, "leaves autostart on, with half an image", "");
    figures->failed += !done;
    figures->right += done && verdict.whole;
    figures->unseen += done && !verdict.whole;
}

/* After a damaged byte or a restart, a module reads a write's data as commands. One may be a scroll
 * that lasts for hours, in which it reads nothing. No flasher can help that, so such a seed must be
 * repaired after a power cycle. */
static bool is_repaired_after_power_cycle(const struct trial *trial, struct rig *rig)
{
    if (module_backlog(rig->module) == 0)
        return false;
    rig_cycle_power(rig);
    return rig_flash(rig, trial->request).status == STATUS_DONE &&
           rig_compare(rig, &trial->new).whole;
}

static void run_trial(const char *model, uint64_t seed, struct figures *figures)
{
    struct trial trial = {model, seed, {seed}};
    choose_images(&trial);
    choose_module(&trial);
    struct rig rig = faulty_rig(&trial, figures);
    figures->runs++;
    const bool is_slowed = has_fault(&rig, FAULT_SLOW_WRITE) || has_fault(&rig, FAULT_DELAY);
    const bool is_garbled = has_fault(&rig, FAULT_FLIP) || has_fault(&rig, FAULT_DROP) ||
                            has_fault(&rig, FAULT_POWER_LOSS);
    judge_first_run(&trial, &rig, figures);

    if (one_in(&trial.random, 4))
        rig_cycle_power(&rig);
    /* A busy line that is still on from the first run's fault must fail a run, as a stuck one does.
     */
    while (rig.has_busy_line && is_slowed && module_is_stalled(rig.module))
        rig.transport.sleep(&rig.transport, 10000);
    const struct error error = rig_flash(&rig, trial.request);
    if (error.status == STATUS_DONE && rig_compare(&rig, &trial.new).whole)
        figures->repaired++;
    else if (is_garbled && error.status == STATUS_NO_ANSWER &&
             is_repaired_after_power_cycle(&trial, &rig))
        print_message("seed %d needs a power cycle\n", (int)seed);
    else
        complain(&trial, figures, "is not repaired: ", error.message);
    rig_free(&rig);
    image_free(&trial.old);
    image_free(&trial.new);
}

static void try_family(const char *model, uint64_t first_seed)
{
    int64_t runs = DEFAULT_RUNS;
    const char *asked = getenv("SEEDS") ? getenv("SEEDS") : getenv("FAULT_RUNS");
    assert_true(!asked || parse_number(asked, 1, 100000, &runs));
    int64_t skipped = 0;
    assert_true(!getenv("SKIP") || parse_number(getenv("SKIP"), 0, 100000, &skipped));
    struct figures figures = {0};
    for (int i = 0; i < runs; i++)
        run_trial(model, first_seed + (uint64_t)(skipped + i), &figures);
    print_message("| %s | %d | %d | %d | %d | %d |\n", model_named(model)->family->name,
                  figures.runs, figures.right, figures.failed, figures.unseen, figures.repaired);
    assert_int_equal(figures.complaints, 0);
}

static void a_gu_d_is_always_repaired(void **state)
{
    try_family("GU256X64C-D903M", 100000);
}

static void a_gu_39xx_is_always_repaired(void **state)
{
    try_family("GU256X64D-3900", 200000);
}

static void a_gu_3900b_is_always_repaired(void **state)
{
    try_family("GU256X64D-3900B", 500000);
}

static void a_gt_cp_is_always_repaired(void **state)
{
    try_family("GT480X272A-C903PA", 300000);
}

static void an_lc070_is_always_repaired(void **state)
{
    try_family("LC070LA1NB", 400000);
}

/* An argument such as '*gt_cp*' picks the tests, so that the families can run side by side. */
int main(int argc, char **argv)
{
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_gu_d_is_always_repaired),     SCRATCH_TEST(a_gu_39xx_is_always_repaired),
        SCRATCH_TEST(a_gu_3900b_is_always_repaired), SCRATCH_TEST(a_gt_cp_is_always_repaired),
        SCRATCH_TEST(an_lc070_is_always_repaired),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
