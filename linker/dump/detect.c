#include "linker/dump/detect.h"

#include "linker/dump/packets.h"
#include "linker/dump/walk.h"

#include <stdlib.h>

enum {
    SAMPLE_SIZE = 256 << 10, /* reading stops at the first entry that starts beyond this */
    FAR_BETTER = 4,          /* times fewer faults */
};

struct models models_with_variants(void)
{
    struct models models = {0};
    const struct model *model;
    for (size_t i = 0; (model = model_at(i)); i++)
        APPEND(&models, *model);

    for (size_t i = 0; (model = model_at(i)); i++) {
        const struct model_option *option;
        for (size_t j = 0; (option = model_option_at(model, j)); j++) {
            for (const struct choice *each = option->allowed.choices; each && each->name; each++) {
                char *text = format_string("%s,%s=%s", model->name, option->name, each->name);
                struct model variant;
                struct error error;
                if (model_parse(text, &variant, &error) && variant.family != model->family)
                    APPEND(&models, variant);
                free(text);
            }
        }
    }
    return models;
}

struct score {
    size_t faults;   /* only the kinds that depend on the model */
    size_t unknown;  /* faults that are unknown commands */
    size_t commands; /* longer than one byte, since any text file has line feeds */
};

static struct score score_of(const struct model *model, struct bytes stream)
{
    struct score score = {0};
    struct walk walk = walk_start(model, stream, IN_NORMAL_MODE);
    for (struct entry entry; walk.offset < SAMPLE_SIZE && walk_next(&walk, &entry);) {
        const enum operation operation = entry_operation(&entry);
        score.faults += entry.fault == FAULT_UNKNOWN || entry.fault == FAULT_OUT_OF_RANGE ||
                        entry.fault == FAULT_CUT_OFF;
        score.unknown += entry.fault == FAULT_UNKNOWN;
        score.commands += operation != OP_NONE && entry.bytes.size > 1;
    }
    return score;
}

/* The models that read a stream best. */
struct match {
    struct models models; /* the first of each family; none if no model makes sense of it */
    size_t faults;
    bool in_packets;
};

static bool has_family(const struct models *models, const struct family *family)
{
    FOR_EACH (const struct model, model, models) {
        if (model->family == family)
            return true;
    }
    return false;
}

static struct match find_best_match(struct bytes stream)
{
    struct match best = {.faults = SIZE_MAX, .in_packets = looks_like_packets(stream)};
    struct buffer unwrapped = {0};
    if (best.in_packets) {
        packets_unwrap(stream, NO_ADDRESS, &unwrapped);
        stream = buffer_bytes(&unwrapped);
    }

    struct models all = models_with_variants();
    FOR_EACH (const struct model, model, &all) {
        const struct score score = score_of(model, stream);
        const bool makes_sense =
            best.in_packets ? model->family->takes_packets : score.commands > score.faults;
        if (!makes_sense || score.faults > best.faults)
            continue;
        if (score.faults < best.faults)
            best.models.count = 0;
        best.faults = score.faults;
        if (!has_family(&best.models, model->family))
            APPEND(&best.models, *model);
    }
    free(all.items);
    buffer_free(&unwrapped);
    return best;
}

/* Appends a phrase such as "GU-D or GU-7000; try --model GU128X32D-D903S". */
static void describe_match(const struct match *best, struct buffer *text)
{
    const struct models *models = &best->models;
    for (size_t i = 0; i < models->count; i++)
        buffer_printf(text, "%s%s",
                      i == 0                  ? ""
                      : i + 1 < models->count ? ", "
                                              : " or ",
                      models->items[i].family->name);
    buffer_printf(text, "%s; try --model ", best->in_packets ? ", in packets" : "");
    model_describe(&models->items[0], text);
}

bool refuse_without_model(struct bytes stream, struct error *error)
{
    struct match best = find_best_match(stream);
    struct buffer text = {0};
    error_set(error, STATUS_USAGE, "not an image or an object, and a raw stream needs --model");
    if (best.models.count > 0) {
        describe_match(&best, &text);
        error_note(error, "it looks like a stream for %s", buffer_string(&text));
    } else {
        error_note(error, "nothing in it points to a family; 'vfdc --list-models' shows them");
    }
    buffer_free(&text);
    free(best.models.items);
    return false;
}

enum stream_fit stream_fit(const struct model *model, struct bytes stream, struct buffer *remark)
{
    const struct score own = score_of(model, stream);
    if (own.faults == 0)
        return STREAM_FITS;
    struct match best = find_best_match(stream);
    const struct model *sibling = NULL;
    FOR_EACH (const struct model, each, &best.models) {
        if (each->family == model->family && !best.in_packets)
            sibling = each;
    }

    /* A single value out of range is more likely a typing error than a sign of another family. */
    const bool is_beaten = best.models.count > 0 && best.faults * FAR_BETTER <= own.faults &&
                           (sibling || own.faults > 1 || own.unknown > 0);
    if (is_beaten)
        buffer_printf(remark, "this looks like a stream for %s",
                      sibling ? "another model of the family, such as " : "");
    if (is_beaten && sibling)
        model_describe(sibling, remark);
    else if (is_beaten)
        describe_match(&best, remark);
    free(best.models.items);
    return !is_beaten ? STREAM_FITS : sibling ? STREAM_FOR_SIBLING : STREAM_FOR_STRANGER;
}
