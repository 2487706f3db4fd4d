/* The models of GU-7000 and GU-79xx. Any glass may come with any series and generation, so a model
 * is made from its part number. The names are those of Noritake's application note APF200. */
#include "lib/target/families.h"
#include "lib/target/part_number.h"

#include <stdio.h>
#include <string.h>

struct glass {
    int width, height;
    char pitch;
    int memory_width;        /* 0 where no source gives it */
    const char *endings[12]; /* of the part numbers that are known to exist */
};

// clang-format off
static const struct glass glasses[] = {
    {112, 16, 'G',   0, {"7000", "7003", "7000B", "7003B", "7900", "7900B"}},
    {128, 32, 'D',   0, {"7000", "7003", "7050", "7000B", "7003B", "7900", "7901", "7950", "7900B"}},
    {128, 64, 'D',   0, {"7000", "7003", "7900"}},
    {128, 64, 'F',   0, {"7000", "7003", "7900", "7900BX"}},
    {140, 16, 'G',   0, {"7000", "7003", "7040A", "7042", "7000B", "7003B", "7900", "7903", "7900B"}},
    {140, 16, 'J', 512, {"7000", "7003", "7000B", "7003B", "7003D", "7900B"}},
    {140, 32, 'F', 256, {"7000", "7003", "7032", "7050", "7053", "7000B", "7003B",
                         "7900", "7903", "7950", "7900B"}},
    {144, 16, 'D',   0, {"7053B"}},
    {160, 32, 'D',   0, {"7050", "7900", "7950"}},
    {160, 80, 'E',   0, {"7900B"}},
    {256, 64, 'C',   0, {"7000", "7003", "7900"}},
    {256, 64, 'D', 512, {"7000", "7900"}}, /* the width is from a public driver */
    {280, 16, 'G',   0, {"7000", "7003"}},
};

static const struct choice suffixes[] = {
    {"", GENERATION_FIRST}, {"A", GENERATION_FIRST}, {"B", GENERATION_B}, {"BX", GENERATION_B},
    {"D", GENERATION_D}, {0},
};

static const struct choice generations[] = {
    {"first", GENERATION_FIRST}, {"B", GENERATION_B}, {"D", GENERATION_D}, {0},
};
// clang-format on

static bool configure(struct model *model, struct error *error)
{
    model->memory_height = model->height;
    model->hides_unknown_memory &= model->memory_width == model->width;
    if (model->memory_width < model->width)
        return fail(error, STATUS_BAD_INPUT, "'memory_width' is less than 'width'");
    return true;
}

// clang-format off
static const struct model_options memory_option = {
    configure, {{MODEL_FIELD(memory_width), {RANGE(1, 2048)}, .is_of_glass = true}},
};

static const struct model_options sibling_options = {
    configure,
    {{MODEL_FIELD(width), {RANGE(1, 2048)}, .required = true},
     {MODEL_FIELD(height), {RANGE(8, 128), .step = 8}, .required = true},
     {MODEL_FIELD(memory_width), {RANGE(1, 2048)}, .required = true},
     {MODEL_FIELD(generation), {.choices = generations}}},
};

/* Assumed: every glass has the tick and the magnification of those of 140×16 and 140×32. */
#define GU_7000(name, family, width, height, memory_width, of_generation)                   \
    {name, family, width, height, memory_width, height, .color_bits = 1, .tick_us = 14000, \
     .magnify_height_max = 2, .generation = (of_generation)}

/* One of each family and generation. */
const struct model gu_7000_models[] = {
    GU_7000("GU140X16J-7000",  &gu_7000_family, 140, 16, 512, GENERATION_FIRST),
    GU_7000("GU140X16J-7003B", &gu_7000_family, 140, 16, 512, GENERATION_B),
    GU_7000("GU140X16J-7003D", &gu_7000_family, 140, 16, 512, GENERATION_D),
    GU_7000("GU140X32F-7903",  &gu_79xx_family, 140, 32, 256, GENERATION_FIRST),
    GU_7000("GU140X32F-7900B", &gu_79xx_family, 140, 32, 256, GENERATION_B),
    {.family = NULL},
};

const struct model gu_7000_sibling = {
    "GU-7000", &gu_7000_family, .color_bits = 1, .tick_us = 14000, .magnify_height_max = 2,
    .options = &sibling_options,
};
// clang-format on

/* Assumed: a glass has no hidden area, unless a source gives the memory of that very glass. */
bool gu_7000_find(const struct part_number *part, struct model *model)
{
    const struct family *family = strcmp(part->series, "70") == 0   ? &gu_7000_family
                                  : strcmp(part->series, "79") == 0 ? &gu_79xx_family
                                                                    : NULL;
    const struct choice *generation = choice_named(suffixes, part->suffix);
    bool has_size = false;
    int memory_width = 0;
    for (const struct glass *glass = glasses; glass < glasses + COUNT_OF(glasses); glass++) {
        const bool is_of_size = glass->width == part->width && glass->height == part->height;
        has_size |= is_of_size;
        if (is_of_size && glass->pitch == part->pitch)
            memory_width = glass->memory_width;
    }
    if (!family || !generation || !has_size)
        return false;

    *model = (struct model)GU_7000("", family, part->width, part->height,
                                   MAX(memory_width, part->width), generation->value);
    model->hides_unknown_memory = memory_width == 0;
    model->options = memory_width == 0 ? &memory_option : NULL;
    return true;
}

bool gu_7000_known_at(const struct family *family, size_t *index, struct model *model)
{
    for (const struct glass *glass = glasses; glass < glasses + COUNT_OF(glasses); glass++) {
        for (const char *const *ending = glass->endings; *ending; ending++) {
            const bool is_79xx = (*ending)[1] == '9';
            if (is_79xx != (family == &gu_79xx_family) || (*index)-- > 0)
                continue;
            char name[MODEL_NAME_SIZE];
            struct error ignored;
            snprintf(name, sizeof name, "GU%dX%d%c-%s", glass->width, glass->height, glass->pitch,
                     *ending);
            return model_find(name, model, &ignored);
        }
    }
    return false;
}
