#include "flasher/update/autostart.h"

#include "lib/target/decode.h"
#include "lib/target/setting.h"

/* Returns what switch 19 holds after a command, if it held `stored` before. */
static uint8_t stored_after(const struct decoded *decoded, uint8_t stored)
{
    const struct arguments *arguments = &decoded->arguments;
    const enum operation operation = decoded->command->operation;
    if (operation == OP_SET_SWITCH && arguments->number == SWITCH_AUTOSTART)
        return (uint8_t)arguments->value;
    for (size_t i = 0; operation == OP_SET_SWITCHES && i + 1 < arguments->data.size; i += 2) {
        if (arguments->data.data[i] == SWITCH_AUTOSTART)
            stored = arguments->data.data[i + 1];
    }
    return stored;
}

struct outcome {
    bool starts;
    bool sends_more; /* the plan goes on after the restart that starts it */
};

/* Works out whether a Program Macro starts. `stream` includes the live stream, since a raw stream
 * may set switches itself. */
static struct outcome predict(const struct model *model, const struct setting *setting,
                              struct bytes stream)
{
    struct outcome outcome = {0};
    uint8_t stored = setting->initial;
    while (stream.size > 0) {
        const struct decoded decoded = decode(&(struct context){.model = model}, stream);
        stream = bytes_from(stream, decoded.size);
        if (decoded.kind != DECODED_COMMAND)
            continue;
        stored = stored_after(&decoded, stored);
        outcome.starts = setting_decode(model, setting, stored) & PROGRAM_MACRO_FLAG;
        if (outcome.starts && decoded.command->operation == OP_SETUP_END)
            return (struct outcome){true, stream.size > 0};
    }
    return outcome;
}

void autostart_warn(const struct model *model, const struct plan *plan, bool runs,
                    const struct reporter *reporter)
{
    const struct setting *setting = model_setting(model, SWITCH_AUTOSTART);
    if (!setting || !model->family->program_macro_escape)
        return;
    struct buffer stream = {0};
    plan_stream(plan, &stream);
    const struct outcome outcome = predict(model, setting, buffer_bytes(&stream));
    buffer_free(&stream);
    if (!outcome.starts)
        return;

    report(reporter, REPORT_WARNING,
           "a Program Macro will start at every power-on, and the host cannot stop it");
    report(reporter, REPORT_NOTE, "%s", model->family->program_macro_escape);
    if (outcome.sends_more || runs)
        report(reporter, REPORT_WARNING,
               "what follows the restart can be sent only if the Program Macro ends within "
               "--timeout");
}
