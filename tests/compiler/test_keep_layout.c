/* Random edits to a set of icons, each linked with --keep-layout against the build before it. */
#include "lib/support/file.h"
#include "tests/compiler/screening.h"
#include "tests/support/random.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>

enum { ICON_COUNT = 48, EDIT_COUNT = 6, ICONS_PER_ROW = 8, PITCH = 32 };

struct project {
    const char *model;
    int32_t largest; /* of an icon's sides */
    struct random random;
    struct icon {
        bool is_declared;
        int32_t width, height;
        uint64_t pattern;
    } icons[ICON_COUNT];
};

static void write_icon(const struct project *project, int index)
{
    const struct icon *icon = &project->icons[index];
    struct buffer file = {0};
    buffer_printf(&file, "P6 %d %d 255\n", icon->width, icon->height);
    random_append(&(struct random){icon->pattern}, &file,
                  (size_t)icon->width * (size_t)icon->height * 3);
    char *name = format_string("%d.ppm", index);
    struct error error;
    assert_true(file_write(name, buffer_bytes(&file), &error));
    free(name);
    buffer_free(&file);
}

static void redraw(struct project *project, int index, bool resizes)
{
    struct icon *icon = &project->icons[index];
    if (resizes) {
        icon->width = random_between(&project->random, 8, project->largest);
        icon->height = random_between(&project->random, 8, project->largest);
    }
    icon->is_declared = true;
    icon->pattern = random_next(&project->random);
    write_icon(project, index);
}

/* Redraws, resizes, adds, removes or copies an icon. */
static void edit(struct project *project)
{
    const int32_t index = random_between(&project->random, 0, ICON_COUNT - 1);
    const int32_t kind = random_between(&project->random, 0, 3);
    if (kind <= 1) {
        redraw(project, index, kind);
    } else if (kind == 2) {
        project->icons[index].is_declared = false;
    } else {
        project->icons[index] = project->icons[random_between(&project->random, 0, ICON_COUNT - 1)];
        write_icon(project, index);
    }
}

/* The macro shows the icons a row at a time. */
static struct trial build(const struct project *project, const struct image *layout)
{
    struct buffer source = {0};
    struct buffer body = {0};
    for (int i = 0; i < ICON_COUNT; i++) {
        if (project->icons[i].is_declared) {
            buffer_printf(&source, "image icon%d = \"%d.ppm\";\n", i, i);
            buffer_printf(&body, "draw(icon%d, %d, 0);\n", i, i % ICONS_PER_ROW * PITCH);
        }
        if ((i + 1) % ICONS_PER_ROW == 0)
            buffer_printf(&body, "wait(100ms);\n");
    }
    buffer_printf(&source, "macro show (autostart: true) {\n%s}\n", buffer_string(&body));
    const struct trial trial = trial_run_with(project->model, buffer_string(&source),
                                              (struct trial_options){true, layout});
    if (!trial.is_built)
        fail_test("%s", trial.messages);
    buffer_free(&source);
    buffer_free(&body);
    return trial;
}

static struct trial begin(struct project *project)
{
    for (int i = 0; i < ICON_COUNT; i++)
        redraw(project, i, true);
    return build(project, NULL);
}

/* Builds against `last`, which it replaces. Returns the bytes of the blocks that have changed, and
 * counts them. */
static size_t rebuild(const struct project *project, struct trial *last, size_t *count)
{
    const struct trial next = build(project, &last->image);
    size_t size = 0;
    *count = 0;
    FOR_EACH (const struct block, block, &next.image.blocks) {
        bool is_new = true;
        FOR_EACH (const struct block, old, &last->image.blocks)
            is_new &= old->memory != block->memory || old->address != block->address ||
                      !bytes_equal(buffer_bytes(&old->data), buffer_bytes(&block->data));
        *count += is_new;
        size += is_new ? block->data.size : 0;
    }
    trial_free(last);
    *last = next;
    return size;
}

static void edited_builds_show_what_fresh_ones_do(void **state)
{
    static const char *const models[] = {"GU256X64C-D903M", "GU256X64D-3900", "GTWQ043C3A00PA"};
    for (uint64_t seed = 0; seed < seed_count(COUNT_OF(models)); seed++) {
        struct project project = {models[seed % COUNT_OF(models)], PITCH, {seed}};
        struct trial kept = begin(&project);
        for (int round = 0; round < EDIT_COUNT; round++) {
            for (int i = 0; i <= 2 * round; i++)
                edit(&project);
            rebuild(&project, &kept, &(size_t){0});
            struct trial fresh = build(&project, NULL);
            const char *fault = screenings_differ(&fresh, &kept, 700000, false);
            if (fault)
                fail_test("seed %llu, round %d: %s", (unsigned long long)seed, round, fault);
            trial_free(&fresh);
        }
        trial_free(&kept);
    }
}

/* An icon may take `most_blocks`. Together they are no larger than its own 24-bit pixels, or else
 * than `most_bytes`. */
static void change_single_icons(const char *model, size_t most_blocks, size_t most_bytes)
{
    for (uint64_t seed = 0; seed < seed_count(2); seed++) {
        struct project project = {model, 64, {seed}};
        struct trial kept = begin(&project);
        for (int round = 0; round < EDIT_COUNT; round++) {
            const int index = random_between(&project.random, 0, ICON_COUNT - 1);
            const struct icon *icon = &project.icons[index];
            redraw(&project, index, round % 2);
            size_t count;
            const size_t size = rebuild(&project, &kept, &count);
            assert_in_range(count, 1, most_blocks);
            /* Flash is written two bytes at a time. */
            const size_t own = (3 * (size_t)icon->width * (size_t)icon->height + 1) / 2 * 2;
            assert_in_range(size, 1, MAX(most_bytes, own));
        }
        trial_free(&kept);
    }
}

static void one_icon_changes_two_blocks_at_most_on_gu_d(void **state)
{
    change_single_icons("GU256X64C-D903M", 2, (size_t)2 * 4096);
}

static void one_icon_changes_one_small_block_on_gt_cp(void **state)
{
    change_single_icons("GTWQ043C3A00PA", 1, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(edited_builds_show_what_fresh_ones_do),
        SCRATCH_TEST(one_icon_changes_two_blocks_at_most_on_gu_d),
        SCRATCH_TEST(one_icon_changes_one_small_block_on_gt_cp),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
