/* The check for each open point. Most scenes have a block in column 0, so that a blank screen is
 * not taken for an answer, and another in column 2 under only one of the readings. */
#include "flasher/selftest/tester.h"
#include "lib/target/pixel.h"

static void draw_with_cursor_hidden(struct scene *scene)
{
    scene_block(scene, 0);
    ADD(scene, OP_CURSOR, .x = scene->model->width);
    scene_dot_block(scene, 2);
}

static void draw_at_cursor_after_dots(struct scene *scene)
{
    scene_dot_block(scene, 2);
    scene_block_at_cursor(scene);
}

/* The two scrolls go all the way round, which puts the view back under either reading. */
static void draw_between_scrolls(struct scene *scene)
{
    scene->failed |= scene->model->hides_unknown_memory;
    scene_block(scene, 0);
    scene_scroll(scene, 2 * scene->unit, 1);
    scene_block(scene, 0);
    scene_scroll(scene, scene->model->memory_width - 2 * scene->unit, 1);
}

static void draw_after_empty_scroll(struct scene *scene)
{
    scene_block(scene, 0);
    ADD(scene, OP_CURSOR, .x = 2 * scene->unit);
    scene_part(scene, true);
    scene_scroll(scene, 0, UINT8_MAX);
    scene_put(scene, BYTES('#'));
}

static void draw_reversed_shape(struct scene *scene)
{
    scene_block(scene, 0);
    ADD(scene, OP_REVERSE, .on = true);
    scene_dot_block(scene, 2);
}

static void draw_reversed_clear(struct scene *scene)
{
    ADD(scene, OP_REVERSE, .on = true);
    ADD(scene, OP_CLEAR, 0);
    ADD(scene, OP_REVERSE, .on = false);
    scene_block(scene, 0);
}

/* If the window is still in vertical scroll mode, the line feeds push its block out. */
static void draw_in_redefined_window(struct scene *scene)
{
    scene_block(scene, 0);
    scene_window(scene, 1, 2);
    ADD(scene, OP_SELECT_WINDOW, .number = 1);
    ADD(scene, OP_VERTICAL_SCROLL_MODE, 0);
    ADD(scene, OP_SELECT_WINDOW, .number = 0);
    scene_window(scene, 1, 2);
    ADD(scene, OP_SELECT_WINDOW, .number = 1);
    scene_block_at_cursor(scene);
    for (int y = 0; y < 2 * scene->unit; y += 8)
        ADD(scene, OP_LINE_FEED, 0);
}

/* A proportional space is half as wide as a fixed one. */
static void draw_after_tabs(struct scene *scene)
{
    enum { FIXED_WIDTH = 6 };
    scene_block(scene, 0);
    ADD(scene, OP_FONT_WIDTH, .mode = WIDTH_PROPORTIONAL);
    for (int x = 0; x < 2 * scene->unit; x += FIXED_WIDTH)
        ADD(scene, OP_TAB, 0);
    scene_block_at_cursor(scene);
}

static void draw_after_reverse_code(struct scene *scene)
{
    scene_block(scene, 0);
    ADD(scene, OP_CHARACTERS_AT, .x = scene->unit, .data = BYTES(CHARACTERS_REVERSE_ON));
    scene_block(scene, 2);
}

/* The copy moves three blocks' worth on by one block, in the direction in which it might run. */
static void draw_overlapping_copy(struct scene *scene)
{
    const int unit = scene->unit;
    scene_block(scene, 0);
    if (scene->model->color_bits > 1)
        scene_copy(scene, (struct area){0, 0, unit, 3 * unit}, 0, unit);
    else
        scene_copy(scene, (struct area){0, 0, 3 * unit, unit}, unit, 0);
}

static void draw_after_full_line(struct scene *scene)
{
    ADD(scene, OP_CURSOR, .x = scene->model->width - scene->model->family->cells[0].width);
    scene_put(scene, BYTES(' '));
    ADD(scene, OP_CARRIAGE_RETURN, 0);
    scene_block_at_cursor(scene);
    scene_block(scene, 2);
}

/* One dot is hard to judge. So the second text is drawn to erase the first, if they coincide. */
static void draw_both_kinds_of_text(struct scene *scene)
{
    const struct bytes text = bytes_of_string("EEEE");
    const int x = 2 * scene->unit;
    const int y = scene->model->height - 8;
    scene_block(scene, 0);
    ADD(scene, OP_CURSOR, .x = x, .y = y);
    scene_put(scene, text);
    ADD(scene, OP_MIX, .mode = MIX_XOR);
    ADD(scene, OP_CHARACTERS_AT, .x = x, .y = y, .data = text);
}

/* The macro spends all but the end of each pass in window 2. */
static void define_window_macro(struct scene *scene)
{
    enum { IDLE_COMMANDS = 200 };
    struct scene macro = {scene->model};
    scene_part(&macro, false);
    ADD(&macro, OP_SELECT_WINDOW, .number = 2);
    for (int i = 0; i < IDLE_COMMANDS; i++)
        ADD(&macro, OP_HOME, 0);
    ADD(&macro, OP_SELECT_WINDOW, .number = 1);
    ADD(scene, OP_DEFINE_RAM_MACRO, .data = buffer_bytes(&macro.parts.items[0].bytes));
    scene_free(&macro);
}

/* A block goes to whichever window the macro was ended in. It is ended twice: by a byte that is
 * waiting already when it starts, and by one that arrives while it runs. */
static void draw_after_macro(struct scene *scene)
{
    scene_window(scene, 1, 0);
    scene_window(scene, 2, 2);
    ADD(scene, OP_SELECT_WINDOW, .number = 1);
    define_window_macro(scene);
    for (int wait = 1; wait >= 0; wait--) {
        scene_part(scene, true);
        ADD(scene, OP_LONG_WAIT, .time = wait);
        ADD(scene, OP_RUN_MACRO, .number = RAM_MACRO);
        scene_put(scene, BYTES(0x00, 0x00));
        scene_part(scene, false);
        scene_block_at_cursor(scene);
        ADD(scene, OP_SELECT_WINDOW, .number = 1);
    }
    scene_block_at_cursor(scene);
}

/* Stores the runs of a picture that is two blocks wide, and lit in one of them. */
static void store_runs(struct scene *scene, int32_t address, int lit_column)
{
    const struct run_layout layout = run_layout(FORMAT_RGB24);
    struct buffer runs = {0};
    for (int i = 0; i < 2 * scene->unit; i++) {
        const uint32_t color = i % 2 == lit_column ? PIXEL_LIT : PIXEL_DARK;
        buffer_put_big(&runs, (uint32_t)scene->unit << layout.length_shift | color, layout.size);
    }
    ADD(scene, OP_STORE_RAM_PICTURES, .address = address, .data = buffer_bytes(&runs));
    buffer_free(&runs);
}

/* The index is in RAM, so that nothing stored changes. Each reading finds another picture. */
static void draw_from_index(struct scene *scene)
{
    enum { INDEX = 0x400, OFFSET = 0x600 };
    const uint8_t entry[INDEX_ENTRY_SIZE] = {
        [INDEX_OFFSET + 2] = OFFSET >> 8,
        [INDEX_WIDTH + 1] = (uint8_t)(2 * scene->unit),
        [INDEX_HEIGHT + 1] = (uint8_t)scene->unit,
        [INDEX_FORMAT] = FORMAT_RGB24,
    };
    ADD(scene, OP_STORE_RAM_PICTURES, .address = INDEX, .data = {entry, sizeof entry});
    store_runs(scene, INDEX + OFFSET, 0);
    store_runs(scene, OFFSET, 1);
    scene_block(scene, 0);
    ADD(scene, OP_CURSOR, .x = scene->unit);
    ADD(scene, OP_STORED_PACKAGE, .memory = CODE_RAM, .address = INDEX);
}

/* A model that cannot copy scrolls the hidden area into view. */
static void scroll_to_hidden_area_after_initialize(struct scene *scene)
{
    const int width = scene->model->width;
    ADD(scene, OP_CURSOR, .x = width + 2 * scene->unit);
    scene_block_at_cursor(scene);
    scene_reset(scene);
    ADD(scene, OP_CURSOR, .x = width);
    scene_block_at_cursor(scene);
    scene_scroll(scene, width, 1);
}

static void draw_hidden_area_after_initialize(struct scene *scene)
{
    if (scene->model->generation == GENERATION_FIRST) {
        scroll_to_hidden_area_after_initialize(scene);
        return;
    }
    const struct area hidden = {scene->model->width, 0, scene->unit, scene->unit};
    ADD(scene, OP_CURSOR, .x = hidden.x);
    scene_block_at_cursor(scene);
    scene_reset(scene);
    scene_block(scene, 0);
    scene_copy(scene, hidden, 2 * scene->unit, 0);
}

/* The code of `clear` stands where `reverse` takes 0 or 1. */
static void draw_around_bad_byte(struct scene *scene)
{
    scene_block(scene, 2);
    scene_part(scene, true);
    scene_put(scene, pattern_bytes(&model_command(scene->model, OP_REVERSE)->opcode));
    ADD(scene, OP_CLEAR, 0);
    scene_part(scene, false);
    scene_block(scene, 0);
}

/* A graphic has four pixels to a byte. */
static void draw_under_blank_graphic(struct scene *scene)
{
    const int unit = scene->unit;
    for (int column = 0; column <= 2; column += 2)
        ADD(scene, OP_FILL_AREA, .x = column * unit, .width = unit, .height = unit,
            .color = (int32_t)rgb565_from_color(PIXEL_LIT));
    struct buffer blank = {0};
    buffer_extend(&blank, (size_t)(unit * unit / 4), 0x00);
    ADD(scene, OP_GRAPHIC, .x = 2 * unit, .width = unit, .height = unit,
        .data = buffer_bytes(&blank));
    buffer_free(&blank);
}

/* The scroll brings the second block to column 0. What follows it is the first, or a hidden area.
 */
static void draw_past_right_edge(struct scene *scene)
{
    const int x = scene->model->width - 2 * scene->unit;
    scene_block(scene, 0);
    ADD(scene, OP_CURSOR, .x = x);
    scene_block_at_cursor(scene);
    scene_scroll(scene, x, 1);
}

/* The window is too narrow for a second character, which wraps and may blank the block. */
static void draw_before_wrap(struct scene *scene)
{
    enum { CELL = 4 * 7 };
    scene_block(scene, 0);
    ADD(scene, OP_DEFINE_WINDOW, .number = 1, .x = scene->unit, .width = CELL + scene->unit,
        .height = 16);
    ADD(scene, OP_SELECT_WINDOW, .number = 1);
    ADD(scene, OP_MAGNIFY, .x = 4, .y = 1);
    ADD(scene, OP_CURSOR, .x = CELL);
    scene_block_at_cursor(scene);
    scene_put(scene, BYTES(' '));
}

// clang-format off
static const struct check checks[READING_COUNT] = {
    [READING_AREA_FOLLOWS_CURSOR]      = {.draw = draw_with_cursor_hidden},
    [READING_DOT_COMMANDS_MOVE_CURSOR] = {.draw = draw_at_cursor_after_dots},
    [READING_SCROLL_MOVES_MEMORY]      = {.draw = draw_between_scrolls},
    [READING_EMPTY_SCROLL_IS_INSTANT]  = {measure_empty_scroll, draw_after_empty_scroll,
        "the # comes some seconds after the block"},
    [READING_SHAPES_OBEY_MODES]        = {.draw = draw_reversed_shape},
    [READING_CLEAR_OBEYS_REVERSE]      = {.draw = draw_reversed_clear},
    [READING_WINDOW_KEEPS_MODE]        = {.draw = draw_in_redefined_window},
    [READING_REVERSE_CODES_ARE_LOCAL]  = {.draw = draw_after_reverse_code},
    [READING_COPY_RUNS_FORWARDS]       = {.draw = draw_overlapping_copy},
    [READING_FULL_LINE_WRAPS]          = {.draw = draw_after_full_line},
    [READING_DOT_TEXT_NOT_LOWERED]     = {.draw = draw_both_kinds_of_text},
    [READING_TAB_MOVES_BY_SPACE]       = {.draw = draw_after_tabs},
    [READING_MACRO_ENDS_ANYWHERE]      = {.draw = draw_after_macro},
    [READING_MACRO_EATS_BYTE]          = {measure_ending_byte},
    [READING_INDEX_FROM_BANK]          = {.draw = draw_from_index},
    [READING_INITIALIZE_KEEPS_HIDDEN]  = {.draw = draw_hidden_area_after_initialize, .initializes = true},
    [READING_INITIALIZE_CLEARS_RAM]    = {measure_ram_macro, .initializes = true},
    [READING_BAD_BYTE_IS_INPUT]        = {.draw = draw_around_bad_byte},
    [READING_STATUS_PADS_SPACES]       = {measure_padding},
    [READING_PRODUCT_NAMES_FAMILY]     = {measure_product},
    [READING_SIZE_IGNORES_TURNING]     = {measure_turned_size, .writes = true},
    [READING_CHECKSUM_COUNTS_FIRMWARE] = {.writes = true},
    [READING_CHECKSUM_LOW_BYTE_FIRST]  = {.writes = true},
    [READING_STAGED_READS_OLD]         = {measure_staged_switch, .writes = true},
    [READING_PADDING_BLOCKS_REGISTER]  = {measure_register_mode, .writes = true},
    [READING_SLOW_FLASH]               = {.writes = true},
    [READING_RATE_FIXED_IN_SETUP]      = {measure_rate_in_setup, .writes = true},
    [READING_GRAPHIC_IS_OPAQUE]        = {.draw = draw_under_blank_graphic},
    [READING_MEMORY_IS_WIDER]          = {.draw = draw_past_right_edge},
    [READING_WRAP_BLANKS_LINE_END]     = {.draw = draw_before_wrap},
};
// clang-format on

const struct check *check_for(enum reading reading)
{
    return &checks[reading];
}
