/* Pins the rows' effects and durations to the specifications. */
#include "lib/target/command.h"
#include "tests/support/test.h"

#define GU_D "GU128X32D-D903S"
#define GU_39XX "GU256X64D-3900"
#define GU_7000 "GU140X16J-7003D"
#define GT_CP "GTWV070C3A00PA"
#define LC070 "LC070LA1RB"

static struct model model_of(const char *text)
{
    struct model model;
    struct error error;
    assert_true(model_parse(text, &model, &error));
    return model;
}

static const struct command *row_of(const char *model_name, const char *name)
{
    const struct model model = model_of(model_name);
    const struct command *command = model_command_named(&model, name);
    if (!command)
        fail_test("%s has no '%s'", model_name, name);
    return command;
}

/* This walks the tables themselves, to see the rows that only some firmware offers. */
static void assert_rows_complete(const struct family *family)
{
    for (const struct command *const *group = family->command_groups; *group; group++) {
        for (const struct command *row = *group; row->operation != OP_NONE; row++) {
            const struct effects *effects = &row->effects;
            const bool names_mode = effects->modes == MODE_FIXED ||
                                    effects->modes == MODE_FORGOTTEN ||
                                    effects->modes == MODE_FROM_PAYLOAD;
            if (effects->class == CLASS_UNSET || effects->cursor == CURSOR_UNSET ||
                effects->modes == MODES_UNSET || names_mode != (effects->mode != OP_NONE))
                fail_test("%s: '%s' does not give all of its effects", family->name, row->name);
            if (!row->duration)
                fail_test("%s: '%s' does not give its duration", family->name, row->name);
        }
    }
}

static void every_row_gives_its_effects_and_duration(void **state)
{
    for (size_t i = 0; model_at(i); i++)
        assert_rows_complete(model_at(i)->family);
    assert_rows_complete(model_of(GU_39XX ",dma").family);
}

static void cursor_effects_are_as_specified(void **state)
{
    static const struct {
        const char *model, *command;
        enum cursor_effect expected;
    } cases[] = {
        /* DS-1900-0002 5.1.1, 5.2.1, 5.2.5, 5.2.7, 5.2.9.2 */
        {GU_D, "backspace", CURSOR_MOVED},
        {GU_D, "tab", CURSOR_MOVED},
        {GU_D, "line_feed", CURSOR_MOVED},
        {GU_D, "carriage_return", CURSOR_MOVED},
        {GU_D, "home", CURSOR_HOMED},
        {GU_D, "clear", CURSOR_HOMED},
        {GU_D, "initialize", CURSOR_RESET},
        {GU_D, "cursor", CURSOR_PLACED},
        {GU_D, "show_cursor", CURSOR_USED},
        {GU_D, "stored_image", CURSOR_USED},
        {GU_D, "bit_image", CURSOR_USED},
        {GU_D, "write_screen_mode", CURSOR_USED},
        {GU_D, "define_window", CURSOR_SWITCHED},
        {GU_D, "run_macro", CURSOR_MOVED},
        /* DS-954-0001 3.7.4.30, 3.7.4.31 */
        {GU_39XX, "stored_image", CURSOR_USED},
        {GU_39XX, "scroll_image", CURSOR_USED},
        /* DS-2007-0009 3.7.2, 3.7.4.38 to 3.7.4.43 */
        {GT_CP, "clear_line", CURSOR_MOVED},
        {GT_CP, "clear_line_end", CURSOR_USED},
        {GT_CP, "bit_image", CURSOR_USED},
        {GT_CP, "packaged_image", CURSOR_USED},
        {GT_CP, "stored_image", CURSOR_USED},
        {GT_CP, "stored_package", CURSOR_USED},
        /* AN-4025D 3.6.1, 3.6.5, 3.6.6, 3.6.16 */
        {LC070, "initialize", CURSOR_RESET},
        {LC070, "write_across", CURSOR_MOVED},
        {LC070, "write_upwards", CURSOR_MOVED},
        {LC070, "cursor", CURSOR_PLACED},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        if (row_of(cases[i].model, cases[i].command)->effects.cursor != cases[i].expected)
            fail_test("%s: '%s' has the wrong effect", cases[i].model, cases[i].command);
    }
}

static void modes_start_at_the_specified_defaults(void **state)
{
    static const struct {
        const char *model, *command;
        int32_t expected;
    } cases[] = {
        /* DS-1900-0002 5.2.1, 5.2.3, 5.2.7 */
        {GU_D, "reverse", 0x00},
        {GU_D, "mix", 0x00},
        {GU_D, "font_size", 8},
        {GU_D, "two_byte", 0x00},
        {GU_D, "two_byte_set", 0x00},
        {GU_D, "font_width", 0x01},
        {GU_D, "magnify", 0x01},
        {GU_D, "international_set", 0x00},
        {GU_D, "code_page", 0x00},
        {GU_D, "download_characters", 0x00},
        {GU_D, "write_screen_mode", 0x00},
        /* DS-2007-0009 3.7.4.18 to 3.7.4.25, 3.7.4.45, 3.12 */
        {GT_CP, "font_width", 0x00},
        {GT_CP, "font_style", 0x00},
        {GT_CP, "color", 0xFFFFFF},
        {GT_CP, "background_color", 0x000000},
        {GT_CP, "shadow_color", 0x000000},
        {GT_CP, "use_background", 0x00},
        {GT_CP, "mix", 0x10},
        {GT_CP, "touch_mode", 0x00},
        {GT_CP, "touch_transmit", 0x00},
        {GT_CP, "touch_channel", 0x00},
        /* AN-4025D 3.6.1 */
        {LC070, "magnify", 0},
        {LC070, "font_size", 24},
        {LC070, "color", 0xFFFF},
        {LC070, "text_on_color", BACKDROP_PICTURE},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct command *row = row_of(cases[i].model, cases[i].command);
        if (command_mode(row) != row->operation || row->effects.initial != cases[i].expected)
            fail_test("%s: '%s' has the wrong default", cases[i].model, cases[i].command);
    }
}

static void some_commands_change_other_modes(void **state)
{
    assert_int_equal(row_of(GU_D, "initialize")->effects.modes, MODES_RESET);
    assert_int_equal(row_of(GU_D, "setup_end")->effects.modes, MODES_RESET);
    assert_int_equal(row_of(GU_D, "run_macro")->effects.modes, MODES_UNKNOWN);
    assert_int_equal(command_mode(row_of(GU_D, "characters_at")), OP_REVERSE);
    assert_int_equal(command_mode(row_of(GU_7000, "characters_at")), OP_REVERSE);
    assert_int_equal(command_mode(row_of(GT_CP, "outline_font")), OP_OUTLINE_FILE);
    assert_int_equal(command_mode(row_of(LC070, "text_on_top")), OP_TEXT_ON_COLOR);
    assert_int_equal(command_mode(row_of(LC070, "close_overlay")), OP_UPPER_BACKGROUND);
    assert_int_equal(command_mode(row_of(GU_D, "clear")), OP_NONE);
}

static struct duration duration_of(const char *model_name, const char *name,
                                   struct arguments arguments)
{
    const struct model model = model_of(model_name);
    return command_duration(row_of(model_name, name), &model, &arguments);
}

static void durations_are_as_specified(void **state)
{
    static const struct {
        const char *model, *command;
        struct arguments arguments;
        int32_t steps;
        int64_t step_us;
    } cases[] = {
        /* DS-1900-0002 5.2.4, DS-2160-0001 7.1.24, 7.1.25 */
        {GU_D, "long_wait", {.time = 3}, 1, 1500000},
        {GU_D, "scroll_bytes", {.count = 5, .time = 2}, 5, 28000},
        {GU_D, "blink", {.on_time = 1, .off_time = 2, .count = 4}, 4, 42000},
        {GU_D, "blink", {.on_time = 1, .off_time = 2, .count = 0}, 0, 42000},
        {GU_7000, "long_wait", {.time = 255}, 1, 127500000},
        {GU_7000, "scroll_bytes", {.count = 65535, .time = 255}, 65535, 3570000},
        /* DS-954-0001 3.7.4.18 to 3.7.4.23, 3.7.4.31 */
        {GU_39XX, "short_wait", {.time = 10}, 1, 140000},
        {"GU256X128E-3900", "short_wait", {.time = 10}, 1, 160000},
        {"GU384X32L-3900", "short_wait", {.time = 10}, 1, 130000},
        {GU_39XX, "curtain", {.time = 2}, 16, 28000},
        {GU_39XX, "spring", {.time = 3}, 16, 42000},
        {GU_39XX, "random_action", {.speed = 0}, 8, 56000},
        {GU_39XX, "random_action", {.speed = 1}, 8, 56000},
        {"GU256X128E-3900", "random_action", {.speed = 1}, 8, 64000},
        {GU_39XX, "scroll_image", {.width = 10, .speed = 0}, 3, 14000},
        {GU_39XX, "scroll_image", {.width = 9, .speed = 1}, 5, 14000},
        {GU_39XX, "scroll_image", {.width = 10, .speed = 4}, 10, 42000},
        /* DS-2007-0009 2.7, 3.7.4.26 to 3.7.4.32 */
        {GT_CP, "long_wait", {.time = 2}, 1, 940000},
        {GT_CP, "short_wait", {.time = 10}, 1, 162000},
        {GT_CP, "blink", {.on_time = 4, .off_time = 6, .count = 2}, 2, 162000},
        {GT_CP, "scroll_xy", {.count = 7, .time = 1}, 7, 16200},
        {GT_CP, "curtain", {.time = 1}, 60, 16200},
        {GT_CP, "spring", {.time = 2}, 60, 32400},
        {GT_CP, "random_action", {.time = 1}, 16, 64800},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct duration got =
            duration_of(cases[i].model, cases[i].command, cases[i].arguments);
        if (got.steps != cases[i].steps || got.step_us != cases[i].step_us || got.deaf_us != 0)
            fail_test("%s: '%s' has the wrong duration", cases[i].model, cases[i].command);
    }
    /* DS-2007-0009 3.7.4.33 and 3.7.4.34 give "approximately 0.5 s" for each unit. */
    const struct arguments ten = {.time = 10};
    assert_int_equal(duration_busy_us(duration_of(GT_CP, "fade_in", ten)), 5000000);
    assert_int_equal(duration_busy_us(duration_of(GT_CP, "fade_out", ten)), 5000000);
}

/* DS-1900-0002 5.2.2.4 */
static void text_scrolls_at_the_specified_speeds(void **state)
{
    const struct model model = model_of(GU_D);
    assert_int_equal(duration_busy_us(scroll_duration(&model, 0, 8)), 0);
    assert_int_equal(duration_busy_us(scroll_duration(&model, 1, 8)), 4 * 14000);
    assert_int_equal(duration_busy_us(scroll_duration(&model, 2, 8)), 8 * 14000);
    assert_int_equal(duration_busy_us(scroll_duration(&model, 0x1F, 8)), 8 * 30 * 14000);
    assert_true(duration_of(GU_D, "tab", (struct arguments){0}).may_scroll);
}

/* DS-1900-0002 5.2.10.3, DS-2007-0009 3.7.4.17 and 3.7.4.75 say to send nothing, but not for how
 * long. */
static void a_module_is_deaf_while_it_writes_loads_or_sleeps(void **state)
{
    const struct arguments none = {0};
    const struct arguments small = {.memory = CODE_GENERAL_FROM, .size = 1};
    const struct arguments large = {.memory = CODE_GENERAL_FROM, .size = 4096};
    const struct arguments in_ram = {.memory = CODE_GENERAL_RAM, .size = 1024};
    assert_true(duration_of(GU_D, "store_pictures", none).deaf_us > 0);
    assert_true(duration_of(GU_D, "setup_end", none).deaf_us > 0);
    assert_true(duration_of(GT_CP, "copy_memory", large).deaf_us >
                duration_of(GT_CP, "copy_memory", small).deaf_us);
    assert_int_equal(duration_of(GT_CP, "copy_memory", in_ram).deaf_us, 0);
    assert_true(duration_of(GT_CP, "outline_font", none).deaf_us > 1000000);
    assert_int_equal(duration_of(GT_CP, "outline_font", (struct arguments){.number = 0x80}).deaf_us,
                     0);
    assert_true(duration_of(GT_CP, "sleep", none).sleeps);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_gives_its_effects_and_duration),
        cmocka_unit_test(cursor_effects_are_as_specified),
        cmocka_unit_test(modes_start_at_the_specified_defaults),
        cmocka_unit_test(some_commands_change_other_modes),
        cmocka_unit_test(durations_are_as_specified),
        cmocka_unit_test(text_scrolls_at_the_specified_speeds),
        cmocka_unit_test(a_module_is_deaf_while_it_writes_loads_or_sleeps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
