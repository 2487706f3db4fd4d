/* A character may be in several of a module's tables. When the modes as they are do not give it,
 * the table that gives the most of the text from there on is chosen. */
#include "compiler/lower/encoding.h"

#include "lib/support/unicode.h"

/* A code page, an international set or a two-byte set. */
struct table {
    enum operation operation; /* the one that selects it */
    int32_t number;
};

struct encoder {
    struct call *call;
    const struct model *model;
    struct charsets *charsets;
    const struct cell *cell; /* the size of character in use */
    bool has_two_byte;       /* a model without that mode need not be taken out of it */
};

static bool is_plain(uint32_t character)
{
    return character >= ' ' && character <= '~' && !international_code_varies((uint8_t)character);
}

static bool is_control(uint32_t character)
{
    return character < ' ' || (character >= 0x7F && character < 0xA0);
}

/* Returns 0 if the table lacks the character. */
static uint16_t code_in(const struct encoder *encoder, struct table table, uint32_t character)
{
    if (table.operation == OP_CODE_PAGE)
        return page_code(encoder->charsets, table.number, character);
    if (table.operation == OP_INTERNATIONAL_SET)
        return international_code(table.number, character);
    if (character <= '~' || !(encoder->cell->two_byte_sets >> table.number & 1))
        return 0;
    return two_byte_code((enum two_byte_set)table.number, character);
}

static bool is_selected(const struct encoder *encoder, const struct modes *modes,
                        struct table table)
{
    const bool two_byte = table.operation == OP_TWO_BYTE_SET;
    return mode_is(modes, table.operation, table.number) &&
           (table.operation == OP_INTERNATIONAL_SET || !encoder->has_two_byte ||
            mode_is(modes, OP_TWO_BYTE, two_byte));
}

/* Returns the character's code under `modes`, or 0. */
static uint16_t code_under(const struct encoder *encoder, const struct modes *modes,
                           uint32_t character)
{
    static const enum operation selectors[] = {OP_INTERNATIONAL_SET, OP_CODE_PAGE, OP_TWO_BYTE_SET};
    if (encoder->model->family->always_shift_jis)
        return shift_jis_code(encoder->charsets, character);
    uint16_t code = is_plain(character) ? (uint16_t)character : 0;
    for (size_t i = 0; code == 0 && i < COUNT_OF(selectors); i++) {
        const struct table table = {selectors[i], mode_or(modes, selectors[i], 0)};
        code = is_selected(encoder, modes, table) ? code_in(encoder, table, character) : 0;
    }
    return code;
}

/* Counts the bytes of `text` that would need no other table after this one. Plain ASCII is in
 * every table, and what any international set or code page gives does not decide between pages. */
static size_t reach_of(const struct encoder *encoder, struct table table, struct bytes text)
{
    enum { FAR_ENOUGH = 1024 };
    const struct modes *modes = &encoder->call->compiler->code->modes;
    struct bytes rest = text;
    for (uint32_t character; text.size - rest.size < FAR_ENOUGH;) {
        const struct bytes here = rest;
        if (!utf8_next(&rest, &character))
            break;
        const bool is_high = character > '~';
        const bool elsewhere = table.operation == OP_INTERNATIONAL_SET
                                   ? is_high && code_under(encoder, modes, character) > '~'
                                   : !is_high;
        if (!is_plain(character) && !elsewhere && !code_in(encoder, table, character))
            return text.size - here.size;
    }
    return MIN(text.size, FAR_ENOUGH);
}

/* Code pages win a tie: an international set changes what ASCII punctuation looks like. */
static bool choose_table(const struct encoder *encoder, struct bytes text, uint32_t character,
                         struct table *best)
{
    static const struct table kinds[] = {{OP_CODE_PAGE, PAGE_LIMIT},
                                         {OP_TWO_BYTE_SET, SET_COUNT},
                                         {OP_INTERNATIONAL_SET, INTERNATIONAL_COUNT}};
    size_t best_reach = 0;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const bool offered = model_has(encoder->model, kinds[i].operation);
        for (int32_t number = 0; offered && number < kinds[i].number; number++) {
            const struct table table = {kinds[i].operation, number};
            const size_t reach =
                code_in(encoder, table, character) ? reach_of(encoder, table, text) : 0;
            if (reach > best_reach) {
                best_reach = reach;
                *best = table;
            }
            if (best_reach == text.size)
                return true;
        }
    }
    return best_reach > 0;
}

static void select_table(const struct encoder *encoder, struct table table)
{
    ensure_mode(encoder->call, table.operation, table.number);
    if (table.operation != OP_INTERNATIONAL_SET)
        ensure_mode(encoder->call, OP_TWO_BYTE, table.operation == OP_TWO_BYTE_SET);
}

/* Returns the smallest size of character that has every one in `text`, or NULL. */
static const struct cell *smallest_cell_with(struct encoder encoder, struct bytes text)
{
    for (encoder.cell = encoder.model->family->cells; encoder.cell->height; encoder.cell++) {
        bool complete = model_cell(encoder.model, encoder.cell->height) != NULL;
        struct bytes rest = text;
        struct table table = {0};
        for (uint32_t character; complete && rest.size > 0;) {
            const struct bytes here = rest;
            complete = utf8_next(&rest, &character) &&
                       (is_plain(character) ||
                        choose_table(&encoder, bytes_slice(here, 0, here.size - rest.size),
                                     character, &table));
        }
        if (complete)
            return encoder.cell;
    }
    return NULL;
}

static void refuse_character(const struct encoder *encoder, struct bytes spelling,
                             uint32_t character)
{
    struct call *call = encoder->call;
    if (is_control(character)) {
        refuse(call, NULL, "the text has a control character, U+%04X", character);
        report_note(call->compiler, call->location, "%s",
                    character == '\n' ? "newline() starts a new line"
                                      : "text never becomes a command; raw(…) sends any byte");
        return;
    }
    const struct cell *other = smallest_cell_with(*encoder, spelling);
    refuse(call, NULL, "%s has no built-in character '%.*s' (U+%04X)%s", encoder->model->name,
           (int)spelling.size, (const char *)spelling.data, character,
           other ? " at this size" : "");
    if (other)
        report_note(call->compiler, call->location, "font_size(%d) has it", other->height);
}

static void encode_text(const struct encoder *encoder, struct bytes text, code_writer *write,
                        void *context)
{
    struct call *call = encoder->call;
    const struct modes *modes = &call->compiler->code->modes;
    struct buffer run = {0};
    for (uint32_t character; !call->failed;) {
        const struct bytes here = text;
        if (!utf8_next(&text, &character))
            break;

        uint16_t code = code_under(encoder, modes, character);
        struct table table = {0};
        if (code == 0 && choose_table(encoder, here, character, &table)) {
            write(call, buffer_bytes(&run), context);
            run.size = 0;
            select_table(encoder, table);
            code = code_in(encoder, table, character);
        }
        if (code == 0)
            refuse_character(encoder, bytes_slice(here, 0, here.size - text.size), character);
        buffer_put_big(&run, code, code > UINT8_MAX ? 2 : 1);
    }
    write(call, buffer_bytes(&run), context);
    buffer_free(&run);
}

/* An outline font has whatever characters its file has, which is not for us to judge. */
static void encode_utf8(const struct encoder *encoder, struct bytes text, code_writer *write,
                        void *context)
{
    struct bytes rest = text;
    for (uint32_t character; !encoder->call->failed && utf8_next(&rest, &character);) {
        if (is_control(character))
            refuse_character(encoder, rest, character);
        else if (!is_plain(character))
            ensure_mode(encoder->call, OP_CODE_PAGE, PAGE_UTF8);
    }
    write(encoder->call, text, context);
}

/* Two-byte characters come only in the larger sizes. Unless the source has chosen a size, a text
 * that has some is written in the smallest size that will do, and the usual size is put back. */
void write_encoded(struct call *call, struct bytes text, code_writer *write, void *context)
{
    struct compiler *compiler = call->compiler;
    const struct model *model = compiler->model;
    const struct cell *usual = &model->family->cells[0];
    struct encoder encoder = {call, model, &compiler->charsets, usual,
                              model_has(model, OP_TWO_BYTE)};

    struct modes *modes = &compiler->code->modes;
    if (mode_is(modes, OP_FONT_SIZE, OUTLINE_SIZE) || mode_is(modes, OP_CODE_PAGE, PAGE_UTF8)) {
        encode_utf8(&encoder, text, write, context);
        return;
    }
    const bool size_is_chosen = modes->of[OP_FONT_SIZE].known;
    const struct cell *cell = size_is_chosen ? model_cell(model, mode_or(modes, OP_FONT_SIZE, 0))
                                             : smallest_cell_with(encoder, text);
    encoder.cell = cell ? cell : usual;
    if (size_is_chosen || encoder.cell == usual) {
        encode_text(&encoder, text, write, context);
        return;
    }
    struct overrides overrides = {0};
    force_mode(call, &overrides, OP_FONT_SIZE, encoder.cell->height);
    encode_text(&encoder, text, write, context);
    restore_modes(call, &overrides);
    modes->of[OP_FONT_SIZE].known = false;
}
