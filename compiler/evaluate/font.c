/* `font`. Only the characters that some text uses are stored, unless the options ask for more. */
#include "compiler/base/origin.h"
#include "compiler/evaluate/evaluator.h"
#include "compiler/text/installed.h"
#include "lib/support/file.h"

#include <stdlib.h>
#include <string.h>

/* Letters below SMALLEST_SMOOTH_SIZE are clearer with hard edges. */
enum { FONT_SIZE_LIMIT = 1000, SMALLEST_SMOOTH_SIZE = 16, WEIGHT_LIMIT = 1000 };

static const struct choice stores[] = {
    {"from", FONT_PICTURES},       {"inline", FONT_INLINE},   {"download", FONT_DOWNLOAD},
    {"user_font", FONT_USER_PAGE}, {"outline", FONT_OUTLINE}, {0},
};

const struct slot font_options[] = {
    {"store", BY_NAME, stores}, {"size", BY_NAME},      {"smooth", BY_NAME},
    {"characters", BY_NAME},    {"scripts", BY_NAME},   {"weight", BY_NAME},
    {"kerning", BY_NAME},       {"ligatures", BY_NAME}, {"language", BY_NAME},
    {"whole_strings", BY_NAME}, {"charset", BY_NAME},   {0},
};

/* Looks for a file where `include` would, and then for an installed font of that name. The caller
 * frees the path, which is NULL after an error. */
static struct installed_font find_font(struct evaluator *evaluator, const struct node *node,
                                       int weight)
{
    const struct location location = node->left->location;
    const struct value name = evaluate_as(evaluator, node->left, VALUE_STRING, "a font's name");
    struct installed_font font = {0};
    struct error error;
    if (name.kind == VALUE_ERROR)
        return font;
    const char *beside = search_for_file(evaluator, name.bytes, node->location);
    if (beside)
        return (struct installed_font){copy_string(beside)};
    if (!find_installed_font((const char *)name.bytes.data, weight, &font, &error)) {
        report_failure(evaluator->reporter, location, &error);
    } else if (!font.path) {
        report_error(evaluator->reporter, location,
                     "cannot find a file or an installed font called '%s'", name.bytes.data);
        report_note(evaluator->reporter, location, "'fc-list : family' lists the installed ones");
    } else if (font.lacking) {
        report_warning(evaluator->reporter, WARNING_FONT_STYLE, location,
                       "the family has no face of that %s, so %s is used", font.lacking,
                       path_base_name(font.path));
    }
    return font;
}

static struct face *open_face(struct evaluator *evaluator, const struct node *node,
                              struct face_request request)
{
    const struct installed_font font = find_font(evaluator, node, request.weight);
    if (!font.path)
        return NULL;
    struct buffer file = {0};
    struct face *face = NULL;
    struct error error;
    request.index = font.index;
    inputs_add_path(evaluator->files.inputs, font.path);
    if (!file_read(font.path, ASSET_SIZE_LIMIT, &file, &error))
        buffer_free(&file);
    else if (!(face = face_open(file, &request, &error)))
        error_prefix(&error, font.path);
    if (!face)
        report_failure(evaluator->reporter, node->left->location, &error);
    free(font.path);
    return face;
}

/* Returns NULL if the option is left out. */
static const char *take_name(struct call *options, const char *option)
{
    const struct value name = take_value(options, option, VALUE_STRING);
    return name.kind == VALUE_STRING ? (const char *)name.bytes.data : NULL;
}

static void check_weight(struct call *options, const struct font *font, int weight)
{
    enum { TOLERANCE = 50 };
    if (face_is_variable(font->face) && font->store == FONT_OUTLINE)
        refuse(options, "weight", "the module draws a variable font only at its default weight");
    else if (abs(face_weight(font->face) - weight) > TOLERANCE)
        report_warning(options->evaluator->reporter, WARNING_FONT_STYLE,
                       argument_location(options, "weight"),
                       "the font is not variable, and its weight is %d", face_weight(font->face));
}

/* These options are for the fonts whose letters we place ourselves. */
static void take_shaping(struct call *options, struct font *font)
{
    static const char *const names[] = {"kerning", "ligatures", "language", "whole_strings"};
    static const char tag_characters[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
    for (size_t i = 0; i < COUNT_OF(names) && !is_stamped(font); i++) {
        if (is_given(options, names[i]))
            refuse(options, names[i], "'%s' needs 'store: from' or 'store: inline'", names[i]);
    }
    if (is_given(options, "ligatures"))
        font->ligatures = take_flag(options, "ligatures", false) ? LIGATURES_ON : LIGATURES_OFF;
    const char *language = font->language = take_name(options, "language");
    if (language && (strcspn(language, "-_") < 2 || strcspn(language, "-_") > 3 ||
                     language[strspn(language, tag_characters)]))
        refuse(options, "language", "a language is a tag such as \"sr\" or \"zh-TW\"");
    if (is_given(options, "whole_strings"))
        font->whole_strings =
            take_flag(options, "whole_strings", false) ? WHOLE_ALWAYS : WHOLE_NEVER;
    struct error error;
    if (!face_set_kerning(font->face, take_flag(options, "kerning", is_stamped(font)), &error))
        refuse_text(&options->out, &error);
}

/* Returns the smallest cell that `operation` can define and that the font fits in, or NULL. */
static const struct cell *cell_to_define(struct call *options, const struct font *font,
                                         enum operation operation)
{
    const struct model *model = options->out.model;
    if (!model_has(model, operation)) {
        refuse(options, "store", "%s has no %s", model->name,
               operation == OP_STORE_USER_FONT ? "user font table" : "download characters");
        return NULL;
    }
    int tallest = 0;
    for (const struct cell *cell = model->family->cells; cell->height; cell++) {
        if (!can_define(model, operation, cell) || !model_cell(model, cell->height))
            continue;
        if (cell->height >= font->line.size)
            return cell;
        tallest = cell->height;
    }
    refuse(options, "store",
           "on %s such characters are at most %d dots high, and this font's size is %d",
           model->name, tallest, font->line.size);
    return NULL;
}

static void store_file(struct call *options, struct font *font)
{
    const struct model *model = options->out.model;
    const struct bytes file = face_file(font->face);
    struct section *section = &font->item->section;
    if (!model_has(model, OP_OUTLINE_FILE))
        refuse(options, "store", "%s has no outline fonts", model->name);
    else if (!face_is_scalable(font->face) || bytes_start_with(file, bytes_of_string("ttcf")) ||
             bytes_start_with(file, bytes_of_string("wOF")))
        refuse(options, "store",
               "the module draws only from a TTF or OTF file of one scalable font");
    else if (model->firmware < model->family->truetype_firmware &&
             !bytes_start_with(file, bytes_of_string("OTTO")))
        refuse(options, "store", "before firmware F%d the module draws only from an OTF file",
               model->family->truetype_firmware);
    font->item->is_inline = false;
    section->flags |= SECTION_LOCAL;
    section->contents.data = buffer_copy(file);
    section->symbol.memory = MEMORY_FROM;
    section->symbol.size = (int32_t)file.size;
}

static void keep_characters(struct call *options, struct font *font, struct bytes characters)
{
    const struct font *owner = page_owner(options->typesetter, font);
    if (owner != font)
        refuse(options, "characters",
               "the codes from 80h on are those of '%s', the first font of this size",
               owner->item->section.symbol.name);
    reserve_cells(&(struct pen){&options->out, options->typesetter, font}, characters);
}

static void refuse_script(struct call *call)
{
    struct buffer names = {0};
    for (const struct choice *script = scripts; script->name; script++)
        buffer_printf(&names, "%s\"%s\"", names.size ? ", " : "", script->name);
    refuse(call, "scripts", "'scripts' is one of these, or a list of them: %s",
           buffer_string(&names));
    buffer_free(&names);
}

/* Takes "characters" and "scripts", and returns the first. */
static struct value take_repertoire(struct call *call, struct repertoire *repertoire)
{
    struct value given = argument_named(call, "scripts")->value;
    const struct list names =
        given.kind == VALUE_LIST ? given.list : (struct list){&given, is_given(call, "scripts")};
    for (size_t i = 0; i < names.count && !call->out.failed; i++) {
        const struct value name = names.items[i];
        const struct choice *script =
            name.kind == VALUE_STRING ? choice_named(scripts, (const char *)name.bytes.data) : NULL;
        if (script)
            repertoire->scripts |= 1U << script->value;
        else
            refuse_script(call);
    }
    const struct value characters = take_value(call, "characters", VALUE_STRING);
    if (characters.kind == VALUE_STRING)
        characters_add_text(&repertoire->named, characters.bytes);
    return characters;
}

struct value run_rom_font(struct call *call)
{
    if (call->evaluator->programs.all.count > 0)
        return refuse(call, NULL, "'rom_font' belongs before the first program");
    take_repertoire(call, &call->typesetter->built_in);
    return NOTHING;
}

static void choose_store(struct call *options, struct font *font)
{
    const struct model *model = options->out.model;
    const bool has_flash = model_memory_size(model, MEMORY_FROM) > 0;
    font->store = (enum font_store)take_word(
        options, "store", model_stores_by_default(model) ? FONT_PICTURES : FONT_INLINE);
    if (font->store == FONT_PICTURES && !has_flash)
        refuse(options, "store", "%s has no FROM for a font", model->name);
    if (font->store == FONT_OUTLINE)
        store_file(options, font);
    if (font->store == FONT_DOWNLOAD || font->store == FONT_USER_PAGE)
        font->cell = cell_to_define(options, font,
                                    font->store == FONT_DOWNLOAD ? OP_DEFINE_CHARACTERS
                                                                 : OP_STORE_USER_FONT);

    const bool can_smooth = model->color_bits > 1 && !font->cell;
    font->is_smooth =
        take_flag(options, "smooth", font->line.size >= SMALLEST_SMOOTH_SIZE) && can_smooth;
    font->is_smooth |= font->store == FONT_OUTLINE;
    const struct value kept = take_repertoire(options, &font->repertoire);
    if (kept.kind == VALUE_STRING && font->store == FONT_USER_PAGE && !options->out.failed)
        keep_characters(options, font, kept.bytes);
}

struct value load_font(struct evaluator *evaluator, const struct node *node)
{
    if (evaluator->typesetter->fonts.count == FONT_COUNT_LIMIT) {
        report_fatal(evaluator->reporter, node->location, "a source may declare at most %d fonts",
                     FONT_COUNT_LIMIT);
        return ERROR_VALUE;
    }
    struct call options = bind_options(evaluator, node, "font", font_options);
    struct item *item = declare_item(evaluator, node, SYMBOL_BLOB);
    struct font *font = arena_allocate(evaluator->arena, sizeof *font);
    struct error error;
    item->is_inline = true;
    const struct face_request request = {
        .size = take_between(&options, "size", 1, FONT_SIZE_LIMIT, 0),
        .weight = take_between(&options, "weight", 1, WEIGHT_LIMIT, 0),
        .charset = take_name(&options, "charset"),
    };
    *font = (struct font){item, open_face(evaluator, node, request)};
    options.out.failed |= !font->face;
    if (!options.out.failed && !face_measure(font->face, request.size, &font->line, &error))
        refuse(&options, "size", "'%s': %s", node->name, error.message);
    if (!options.out.failed)
        choose_store(&options, font);
    if (!options.out.failed && request.weight > 0)
        check_weight(&options, font, request.weight);
    if (!options.out.failed)
        take_shaping(&options, font);
    if (options.out.failed) {
        font_free(font);
        return ERROR_VALUE;
    }
    item->section.symbol.height = font->cell ? font->cell->height : font->line.height;
    APPEND(&evaluator->typesetter->fonts, font);
    return (struct value){VALUE_FONT, .font = font};
}
