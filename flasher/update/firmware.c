/* The command tables say what each version has. So every command is decoded twice, for the image's
 * model and for the same model with the older firmware, and the results must agree. */
#include "flasher/update/firmware.h"

#include "flasher/protocol/identify.h"
#include "lib/target/decode.h"
#include "lib/target/setting.h"

#include <stdio.h>

struct comparison {
    const struct model *model;
    struct model older;
    char missing[96]; /* the first thing that `older` cannot do */
};

/* The older firmware must read the switch's value the same way. A switch that has the name of a
 * command appeared in the same version as that command. */
static bool has_switch(const struct comparison *comparison, const struct arguments *arguments)
{
    const struct model *model = comparison->model;
    const struct model *older = &comparison->older;
    const struct setting *setting = model_setting(model, arguments->number);
    const uint8_t stored = (uint8_t)arguments->value;
    return !setting ||
           (setting_decode(older, setting, stored) == setting_decode(model, setting, stored) &&
            (model_command_named(older, setting->name) ||
             !model_command_named(model, setting->name)));
}

static bool has_command(const struct comparison *comparison, const struct decoded *wanted,
                        struct bytes bytes)
{
    const struct decoded read = decode(&(struct context){.model = &comparison->older}, bytes);
    return read.kind == DECODED_COMMAND && read.command == wanted->command &&
           (read.command->operation != OP_SET_SWITCH || has_switch(comparison, &read.arguments));
}

static void name_missing(struct comparison *comparison, const struct decoded *piece)
{
    const int number = piece->arguments.number;
    char *text = comparison->missing;
    const size_t room = sizeof comparison->missing;
    switch (piece->command->operation) {
    case OP_STORE_MACRO:
    case OP_RUN_MACRO:
        snprintf(text, room, "a macro beyond slot %d", comparison->older.macro_slots);
        break;
    case OP_SET_SWITCH:
        snprintf(text, room, "its setting '%s'", model_setting(comparison->model, number)->name);
        break;
    default:
        snprintf(text, room, "'%s'", piece->command->name);
    }
}

static bool has_commands(struct comparison *comparison, struct bytes bytes)
{
    while (bytes.size > 0) {
        const struct decoded piece = decode(&(struct context){.model = comparison->model}, bytes);
        if (piece.kind == DECODED_COMMAND && !has_command(comparison, &piece, bytes)) {
            name_missing(comparison, &piece);
            return false;
        }
        bytes = bytes_from(bytes, piece.size);
    }
    return true;
}

static bool has_macro_bodies(struct comparison *comparison, struct bytes bytes)
{
    while (bytes.size > 0) {
        const struct decoded piece = decode(&(struct context){.model = comparison->model}, bytes);
        const enum operation operation =
            piece.kind == DECODED_COMMAND ? piece.command->operation : OP_NONE;
        if ((operation == OP_STORE_MACRO || operation == OP_DEFINE_RAM_MACRO) &&
            !has_commands(comparison, piece.arguments.data))
            return false;
        bytes = bytes_from(bytes, piece.size);
    }
    return true;
}

static bool suffices(struct comparison *comparison, const struct plan *plan, int firmware)
{
    bool ok = model_with_firmware(comparison->model, firmware, &comparison->older);
    if (!ok)
        snprintf(comparison->missing, sizeof comparison->missing, "its orientation");

    FOR_EACH (const struct step, step, &plan->steps) {
        ok = ok && has_commands(comparison, buffer_bytes(&step->send)) &&
             has_macro_bodies(comparison, buffer_bytes(&step->send));
    }
    return ok;
}

bool firmware_check(const struct model *model, const struct plan *plan, int firmware,
                    struct error *error)
{
    struct comparison comparison = {.model = model};
    if (firmware >= model->firmware || suffices(&comparison, plan, firmware))
        return true;

    /* Bisects for the oldest version that is enough. Only a failure sets `missing`, so it ends up
     * naming what the version before that lacks. */
    int too_old = firmware;
    int enough = model->firmware;
    while (enough - too_old > 1) {
        const int middle = (too_old + enough) / 2;
        if (suffices(&comparison, plan, middle))
            enough = middle;
        else
            too_old = middle;
    }
    error_set(error, STATUS_WRONG_MODULE,
              "the image needs firmware F%d for %s, and the module has F%d", enough,
              comparison.missing, firmware);
    return fail_note(error,
                     "nothing was written; with target \"%s\" (firmware: %d); the compiler keeps "
                     "to what this module has, or says what must go",
                     model->name, firmware);
}
