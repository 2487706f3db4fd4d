/* Writes docs/commands.md from the command tables.
 *
 * A range that is a function in its row is described by probing it: with a larger memory, with a
 * user window, and with other values of the parameters before it. */
#include "lib/support/file.h"
#include "lib/target/setting.h"
#include "linker/dump/detect.h"
#include "linker/dump/unparse.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char introduction[] =
    "# Command reference\n\n"
    "<!-- Generated from the tables in lib/target by `make update-reference`. -->\n\n"
    "Each command of a model is a statement that sends exactly its bytes. [vfd(5)](../man/vfd.5) "
    "has\nthe statements that work on every model, such as `text`, `draw` and `wait`.\n\n"
    "- Positions and sizes are in dots. W and H are the width and height of the display memory.\n"
    "- A time is written as `250ms` or `1.5s`, and becomes the nearest count of the model's "
    "ticks.\n"
    "- A colour is written as `#rrggbb`. In two bytes it is five bits of red, six of green and "
    "five\n"
    "  of blue.\n"
    "- An argument in [brackets] may be left out. `data` is bytes, numbers and ASCII strings.\n"
    "- Under Bytes, `x:2` is `x` in two bytes, low byte first unless marked `:2be`. `y/8` counts "
    "in\n  eights, and `size` is the size of `data` where it is not an argument.\n"
    "- A command is legal in normal mode, in user setup mode and in a macro, unless Where says\n"
    "  otherwise. Where also names the models or the firmware, if only some have it. Ranges are "
    "those\n"
    "  of the newest firmware.\n\n";

/* One parameter of one family. `command` is NULL for a setting. */
struct subject {
    const struct models *models;
    const struct command *command;
    const struct parameter *parameter;
    const struct parameter *varied; /* an earlier one that has `value`; or NULL */
    int32_t value;
};

static int32_t greatest(const struct allowed *allowed)
{
    int32_t value = allowed->domain.spans[MAX(allowed->domain.count, 1) - 1].max;
    while (value > allowed_first(allowed) && !allowed_has(allowed, value))
        value--;
    return value;
}

/* Returns the range of the parameter when those before it have their least values, except
 * `varied`. */
static struct allowed probe(const struct subject *subject, struct context context)
{
    struct arguments earlier = {0};
    for (const struct parameter *each = subject->command ? subject->command->parameters : NULL;
         each && each != subject->parameter; each++) {
        const struct allowed allowed = parameter_allowed(each, &context, &earlier);
        parameter_set(each, &earlier,
                      each == subject->varied ? subject->value : allowed_first(&allowed));
    }
    return parameter_allowed(subject->parameter, &context, &earlier);
}

static bool domains_equal(struct domain a, struct domain b)
{
    return a.count == b.count && memcmp(a.spans, b.spans, (size_t)a.count * sizeof *a.spans) == 0;
}

/* Returns 'W' or 'H' if the end of a span moves dot for dot with that side of the memory. */
static char side_followed(const struct subject *subject, const struct model *model, int span)
{
    enum { WIDER = 64, HIGHER = 24 };
    struct model larger = *model;
    larger.memory_width += WIDER;
    larger.memory_height += HIGHER;
    const int32_t growth = probe(subject, (struct context){&larger}).domain.spans[span].max -
                           probe(subject, (struct context){model}).domain.spans[span].max;
    return growth == WIDER ? 'W' : growth == HIGHER ? 'H' : 0;
}

static void put_bound(const struct subject *subject, const struct model *model, int32_t value,
                      struct buffer *out)
{
    if (subject->parameter->unit == UNIT_TICKS)
        buffer_printf(out, "%d", value);
    else
        unparse_value(model, subject->parameter, value, out);
}

static void put_span(const struct subject *subject, const struct model *model,
                     const struct allowed *allowed, int index, struct buffer *out)
{
    const struct span span = allowed->domain.spans[index];
    const int32_t last = span.max - (span.max - span.min) % allowed->step;
    const char side = side_followed(subject, model, index);
    put_bound(subject, model, span.min, out);
    if (side) {
        const int32_t excess = last - (side == 'W' ? model->memory_width : model->memory_height);
        buffer_printf(out, " to %c", side);
        if (excess != 0)
            buffer_printf(out, "%s%d", excess < 0 ? "−" : "+", abs(excess));
    } else if (last > span.min) {
        buffer_printf(out, "%s", last - span.min == allowed->step ? ", " : " to ");
        put_bound(subject, model, last, out);
    }
    if (allowed->step > 1 && (side || last - span.min > allowed->step)) {
        buffer_printf(out, " by ");
        put_bound(subject, model, allowed->step, out);
    }
}

static void put_range_on(const struct subject *subject, const struct model *model,
                         struct buffer *out)
{
    const struct allowed allowed = probe(subject, (struct context){model});
    const char *separator = "";
    if (unit_is_color(subject->parameter->unit)) {
        buffer_printf(out, "a colour");
        return;
    }
    for (const struct choice *each = allowed.choices; each && each->name; each++) {
        if (allowed_has(&allowed, each->value)) {
            buffer_printf(out, "%s`%s`", separator, each->name);
            separator = ", ";
        }
    }
    for (int i = 0; !allowed.choices && i < allowed.domain.count; i++) {
        buffer_printf(out, "%s", i > 0 ? ", " : "");
        put_span(subject, model, &allowed, i, out);
    }
    if (subject->parameter->unit == UNIT_TICKS)
        buffer_printf(out, " ticks");
}

/* Where the models differ, gives each range once. */
static void put_range(const struct subject *subject, struct buffer *out)
{
    ARRAY(struct buffer) ranges = {0};
    FOR_EACH (const struct model, model, subject->models) {
        struct buffer range = {0};
        bool is_new = true;
        put_range_on(subject, model, &range);
        FOR_EACH (const struct buffer, known, &ranges)
            is_new &= !bytes_equal(buffer_bytes(known), buffer_bytes(&range));
        if (is_new)
            APPEND(&ranges, range);
        else
            buffer_free(&range);
    }
    FOR_EACH (struct buffer, range, &ranges) {
        buffer_printf(out, "%s%s", range == ranges.items ? "" : " / ", buffer_string(range));
        buffer_free(range);
    }
    buffer_printf(out, "%s", ranges.count > 1 ? " (by model)" : "");
    free(ranges.items);

    const struct model *first = &subject->models->items[0];
    if (!domains_equal(probe(subject, (struct context){first}).domain,
                       probe(subject, (struct context){first, 1, 1}).domain))
        buffer_printf(out, ", within the window");
}

/* Returns the earlier parameter that the range depends on, or NULL. */
static const struct parameter *find_dependency(struct subject subject)
{
    const struct context context = {&subject.models->items[0]};
    const struct domain usual = probe(&subject, context).domain;
    for (const struct parameter *each = subject.command->parameters; each != subject.parameter;
         each++) {
        const struct allowed allowed =
            probe(&(struct subject){subject.models, subject.command, each}, context);
        subject.varied = each;
        subject.value = greatest(&allowed);
        if (!domains_equal(usual, probe(&subject, context).domain))
            return each;
    }
    return NULL;
}

/* A range that depends on an earlier choice is printed for each choice. One that depends on an
 * earlier number is printed for the least value of that number. */
static void put_dependent_range(struct subject subject, struct buffer *out)
{
    const struct model *model = &subject.models->items[0];
    const struct parameter *varied = find_dependency(subject);
    if (!varied) {
        put_range(&subject, out);
        return;
    }
    const struct allowed allowed =
        probe(&(struct subject){subject.models, subject.command, varied}, (struct context){model});
    if (!allowed.choices) {
        put_range(&subject, out);
        buffer_printf(out, " when `%s` is ", varied->name);
        unparse_value(model, varied, allowed_first(&allowed), out);
    }
    for (const struct choice *each = allowed.choices; each && each->name; each++) {
        if (!allowed_has(&allowed, each->value))
            continue;
        buffer_printf(out, "%sfor `%s` ", subject.varied ? "; " : "", each->name);
        subject.varied = varied;
        subject.value = each->value;
        put_range(&subject, out);
    }
}

static void put_statement(const struct command *command, struct buffer *out)
{
    const char *separator = "";
    buffer_printf(out, "`%s(", command->name);
    FOR_EACH_PARAMETER (each, command) {
        if (!parameter_is_written(each))
            continue;
        buffer_printf(out, "%s%s%s%s", separator, each->optional ? "[" : "", each->name,
                      each->optional ? "]" : "");
        separator = ", ";
    }
    if (command->payload)
        buffer_printf(out, "%sdata", separator);
    buffer_printf(out, ")`");
}

static void put_arguments(const struct models *models, const struct command *command,
                          struct buffer *out)
{
    const char *separator = "";
    FOR_EACH_PARAMETER (each, command) {
        if (each->unit == UNIT_FIXED)
            continue;
        buffer_printf(out, "%s*%s* ", separator, each->unit == UNIT_LENGTH ? "data" : each->name);
        buffer_printf(out, "%s", each->unit == UNIT_LENGTH ? "in bytes " : "");
        put_dependent_range((struct subject){models, command, each}, out);
        separator = "<br>";
    }
}

static void put_field(const struct parameter *parameter, struct buffer *out)
{
    if (parameter->unit == UNIT_FIXED) {
        struct buffer bytes = {0};
        (parameter->big_endian ? buffer_put_big : buffer_put_little)(
            &bytes, (uint32_t)parameter->bias, parameter->size);
        buffer_put_hex(out, buffer_bytes(&bytes));
        buffer_free(&bytes);
        return;
    }
    if (parameter->bias == 0)
        buffer_printf(out, "%s", parameter->name);
    else if (parameter->scale > 1)
        buffer_printf(out, "(%s%+d)", parameter->name, -parameter->bias);
    else
        buffer_printf(out, "%s%+d", parameter->name, -parameter->bias);
    if (parameter->scale > 1)
        buffer_printf(out, "/%d", parameter->scale);
    if (parameter->size > 1)
        buffer_printf(out, ":%zu%s", parameter->size, parameter->big_endian ? "be" : "");
}

static void put_bytes(const struct command *command, struct buffer *out)
{
    buffer_put(out, '`');
    const size_t start = out->size;
    buffer_put_hex(out, pattern_bytes(&command->opcode));
    FOR_EACH_PARAMETER (parameter, command) {
        buffer_printf(out, "%s", out->size > start ? " " : "");
        put_field(parameter, out);
    }
    buffer_printf(out, "%s`", command->payload ? " data" : "");
}

static const char *where_legal(const struct model *model, const struct command *command)
{
    if (command->no_statement)
        return "no statement";
    if (command->forbidden & UNDER_OVERLAY)
        return "normal mode, no overlay";
    if (command->forbidden & IN_NORMAL_MODE)
        return command->forbidden & IN_SETUP_MODE ? "macro" : "setup mode";
    if (command->forbidden & IN_SETUP_MODE)
        return (command->forbidden & IN_MACRO) || !model_has(model, OP_RUN_MACRO)
                   ? "normal mode"
                   : "not in setup mode";
    return (command->forbidden & IN_MACRO) && model_has(model, OP_RUN_MACRO) ? "not in a macro"
                                                                             : "";
}

/* Returns the oldest firmware with which the model has the command: 0 for any, and -1 for none. */
static int first_firmware(struct model model, const struct command *command)
{
    int first = -1;
    for (; model.firmware >= 0 && (!command->offered || command->offered(&model)); model.firmware--)
        first = model.firmware;
    return first;
}

/* Appends which models and firmware have the command, unless all do. */
static void put_availability(const struct models *models, const struct command *command,
                             const char *lead, struct buffer *out)
{
    if (command->offered && models->items[0].generation != GENERATION_UNNAMED) {
        buffer_printf(out, "%snot in the first generation", lead);
        return;
    }
    const int usual = first_firmware(models->items[0], command);
    if (usual > 0) {
        buffer_printf(out, "%sfrom F%d", lead, usual);
        lead = "<br>";
    }
    FOR_EACH (const struct model, model, models) {
        const int first = first_firmware(*model, command);
        if (first == usual)
            continue;
        buffer_printf(out, "%s%s%s", lead, first < 0 ? "not on " : "on ", model->name);
        if (first > 0)
            buffer_printf(out, " from F%d", first);
        lead = "<br>";
    }
}

/* Returns NULL if no model has the operation. */
static const struct model *model_with(const struct models *models, enum operation operation)
{
    FOR_EACH (const struct model, model, models) {
        if (model_has(model, operation))
            return model;
    }
    return NULL;
}

static void put_command(const struct models *models, const struct command *command,
                        struct buffer *out)
{
    const char *where = where_legal(&models->items[0], command);
    buffer_printf(out, "| ");
    put_statement(command, out);
    buffer_printf(out, " | %s | ", command->summary);
    put_arguments(models, command, out);
    buffer_printf(out, " | ");
    put_bytes(command, out);
    buffer_printf(out, " | %s", where);
    put_availability(models, command, *where ? "<br>" : "", out);
    buffer_printf(out, " |\n");
}

/* The commands come in the order of their operations, which keeps related ones together. */
static void put_commands(const struct models *models, struct buffer *out)
{
    buffer_printf(out, "\n| Statement | What it does | Arguments | Bytes | Where |\n"
                       "|---|---|---|---|---|\n");
    for (enum operation operation = OP_NONE; operation < OP_COUNT; operation++) {
        const struct model *model = model_with(models, operation);
        if (!model)
            continue;
        FOR_EACH_COMMAND (command, model) {
            if (command->operation == operation)
                put_command(models, command, out);
        }
    }
}

static void put_settings(const struct models *models, struct buffer *out)
{
    const struct model *model = &models->items[0];
    if (model->family->settings->name)
        buffer_printf(out,
                      "\n### %s settings\n\n| Setting | What it is | Values | As shipped | Switch "
                      "|\n|---|---|---|---|---|\n",
                      model->family->name);
    for (const struct setting *setting = model->family->settings; setting->name; setting++) {
        const struct parameter *parameter = setting_parameter(model, setting);
        buffer_printf(out, "| `%s` | ", setting->name);
        if (setting->summary)
            buffer_printf(out, "%s | ", setting->summary);
        else
            buffer_printf(out, "`%s` at power-on. | ",
                          model_command(model, setting->operation)->name);
        put_range(&(struct subject){models, NULL, parameter}, out);
        buffer_printf(out, " | `");
        unparse_value(model, parameter, setting_decode(model, setting, setting->initial), out);
        buffer_printf(out, "` | %d |\n", setting->number);
    }
}

/* A family with generations lists only a model for each. */
static void put_other_parts(const struct family *family, struct buffer *out)
{
    struct model model;
    const char *lead = "\nThose stand for their generations. The known part numbers are ";
    for (size_t i = 0; known_model_at(i, &model); i++) {
        if (model.family == family) {
            buffer_printf(out, "%s%s", lead, model.name);
            lead = ", ";
        }
    }
    buffer_printf(out, ". [hardware.md](hardware.md#gu-7000) says how they differ.\n");
}

static void put_family(const struct models *models, struct buffer *out)
{
    const struct family *family = models->items[0].family;
    buffer_printf(out, "\n## %s\n\nSpecification %s.\n\n", family->name, family->document);
    buffer_printf(out, "| Model | Screen | W × H | Tick |\n|---|---|---|---|\n");
    FOR_EACH (const struct model, model, models) {
        buffer_printf(out, "| ");
        model_describe(model, out);
        buffer_printf(out, " | %d × %d | %d × %d | %g ms |\n", model->width, model->height,
                      model->memory_width, model->memory_height, model->tick_us / 1000.0);
    }
    if (models->items[0].generation != GENERATION_UNNAMED)
        put_other_parts(family, out);
    put_commands(models, out);
    put_settings(models, out);
}

static void put_link(const char *heading, struct buffer *out)
{
    buffer_printf(out, "[%s](#", heading);
    for (; *heading; heading++)
        buffer_put(out, (uint8_t)(*heading == ' ' ? '-' : tolower((unsigned char)*heading)));
    buffer_put(out, ')');
}

static void put_reference(struct buffer *out)
{
    struct models all = models_with_variants();
    struct buffer families = {0};
    buffer_printf(out, "%sFamilies: ", introduction);
    FOR_EACH (const struct model, first, &all) {
        struct models members = {0};
        bool is_first = true;
        FOR_EACH (const struct model, model, &all) {
            if (model->family == first->family) {
                is_first &= model >= first;
                APPEND(&members, *model);
            }
        }
        if (is_first && members.count > 0) {
            buffer_printf(out, "%s", families.size > 0 ? ", " : "");
            put_link(first->family->name, out);
            put_family(&members, &families);
        }
        free(members.items);
    }
    buffer_printf(out, ".\n%s", buffer_string(&families));
    buffer_free(&families);
    free(all.items);
}

int main(int argc, char **argv)
{
    struct buffer page = {0};
    struct error error;
    put_reference(&page);
    const bool ok = file_write(argc > 1 ? argv[1] : "-", buffer_bytes(&page), &error);
    buffer_free(&page);
    return ok ? STATUS_DONE : error_report("reference", &error);
}
