/* Models as text: a name, then any options, as in "GU-7000,width=112,height=16,memory_width=256".
 */
#include "lib/os/text.h"
#include "lib/support/options.h"
#include "lib/target/families.h"
#include "lib/target/part_number.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const struct model *const model_lists[] = {gu_d_models,    gu_39xx_models, gu_3900b_models,
                                                  gu_7000_models, gt_cp_models,   lc070_models};

const struct choice truth_values[] = {{"false", 0}, {"true", 1}, {0}};

const struct model *model_at(size_t index)
{
    for (size_t i = 0; i < COUNT_OF(model_lists); i++) {
        for (const struct model *model = model_lists[i]; model->family; model++) {
            if (index-- == 0)
                return model;
        }
    }
    return NULL;
}

const struct model *model_named(const char *name)
{
    const struct model *model;
    for (size_t i = 0; (model = model_at(i)); i++) {
        if (os_equal_ignoring_case(model->name, name))
            return model;
    }
    return os_equal_ignoring_case(gu_7000_sibling.name, name) ? &gu_7000_sibling : NULL;
}

bool known_model_at(size_t index, struct model *model)
{
    const struct model *listed;
    for (size_t i = 0; (listed = model_at(i)); i++) {
        const struct model *next = model_at(i + 1);
        if (listed->generation == GENERATION_UNNAMED && index-- == 0) {
            *model = *listed;
            return true;
        }
        /* The listed models that have generations only stand for their family's many. */
        const bool ends_family = !next || next->family != listed->family;
        if (listed->generation != GENERATION_UNNAMED && ends_family &&
            gu_7000_known_at(listed->family, &index, model))
            return true;
    }
    return false;
}

const struct model_option *model_option_at(const struct model *model, size_t index)
{
    const bool exists = model->options && index < COUNT_OF(model->options->rows) &&
                        model->options->rows[index].name;
    return exists ? &model->options->rows[index] : NULL;
}

static int option_value(const struct model *model, const struct model_option *option)
{
    int value;
    memcpy(&value, (const char *)model + option->offset, sizeof value);
    return value;
}

static bool read_option_value(const struct model_option *option, const char *text, int *value)
{
    for (const struct choice *choice = option->allowed.choices; choice && choice->name; choice++) {
        *value = choice->value;
        if (os_equal_ignoring_case(choice->name, text))
            return true;
    }
    /* A firmware version is written as on the module's label: F220. */
    int64_t number = 0;
    const bool prefixed = option->prefix && toupper((unsigned char)*text) == *option->prefix;
    const bool ok = parse_number(text + prefixed, 0, INT32_MAX, &number) &&
                    allowed_has(&option->allowed, number);
    *value = (int)number;
    return ok;
}

/* `text` is "name=value", or a bare name for "name=true". */
static bool set_option(struct model *model, char *text, struct error *error)
{
    const char *name = os_next_field(&text, "=");
    const char *given = text ? text : "true";
    const struct model_option *option;
    for (size_t i = 0; (option = model_option_at(model, i)); i++) {
        if (strcmp(option->name, name) == 0)
            break;
    }
    if (!option)
        return fail(error, STATUS_BAD_INPUT, "%s has no option '%s'", model->name, name);

    int value;
    if (read_option_value(option, given, &value)) {
        memcpy((char *)model + option->offset, &value, sizeof value);
        return true;
    }
    struct buffer range = {0};
    allowed_describe(&option->allowed, &range);
    error_set(error, STATUS_BAD_INPUT, "'%s' of %s must be %s, not %s", name, model->name,
              buffer_string(&range), given);
    buffer_free(&range);
    return false;
}

static bool finish_options(struct model *model, struct error *error)
{
    const struct model_option *option;
    for (size_t i = 0; (option = model_option_at(model, i)); i++) {
        if (option->required && option_value(model, option) == 0) {
            error_set(error, STATUS_BAD_INPUT, "%s needs the option '%s'", model->name,
                      option->name);
            return fail_note(error,
                             "options follow the name: (%s: 256) in a source, and "
                             ",%s=256 after --model",
                             option->name, option->name);
        }
    }
    return !model->options || model->options->configure(model, error);
}

bool model_parse(const char *text, struct model *model, struct error *error)
{
    char *copy = copy_string(text);
    char *rest = copy;
    const char *name = os_next_field(&rest, ",");
    bool ok = model_find(name, model, error);
    while (ok && rest)
        ok = set_option(model, os_next_field(&rest, ","), error);
    free(copy);
    return ok && finish_options(model, error);
}

void model_describe(const struct model *model, struct buffer *text)
{
    struct model plain = *model;
    struct error ignored;
    model_find(model->name, &plain, &ignored);
    const struct model_option *option;
    buffer_printf(text, "%s", model->name);
    for (size_t i = 0; (option = model_option_at(model, i)); i++) {
        const int value = option_value(model, option);
        const struct choice *choice = choice_of(option->allowed.choices, value);
        if (value == option_value(&plain, option))
            continue;
        if (choice)
            buffer_printf(text, ",%s=%s", option->name, choice->name);
        else
            buffer_printf(text, ",%s=%s%d", option->name, option->prefix ? option->prefix : "",
                          value);
    }
}

/* True for two part numbers that differ only in what a host cannot tell, such as the dot pitch. */
static bool are_alike(const struct model *a, const struct model *b)
{
    struct part_number part;
    return part_number_read(a->name, &part) && part_number_read(b->name, &part) &&
           a->family == b->family && a->generation == b->generation && a->width == b->width &&
           a->height == b->height && a->memory_width == b->memory_width;
}

bool models_equal(const struct model *a, const struct model *b)
{
    if (are_alike(a, b))
        return true;
    struct buffer first = {0};
    struct buffer second = {0};
    model_describe(a, &first);
    model_describe(b, &second);
    const bool equal = bytes_equal(buffer_bytes(&first), buffer_bytes(&second));
    buffer_free(&first);
    buffer_free(&second);
    return equal;
}
