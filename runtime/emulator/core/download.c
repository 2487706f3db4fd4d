#include "runtime/emulator/core/download.h"

#include <string.h>

struct download_set *downloads_of_size(struct downloads *downloads, int height, bool two_byte)
{
    return &downloads->sets[two_byte][height / 8 - 1];
}

/* Returns where the code is, or would go. */
static int index_of(const struct download_set *set, uint16_t code)
{
    int index = 0;
    while (index < set->count && set->items[index].code < code)
        index++;
    return index;
}

const struct glyph *download_find(const struct download_set *set, uint16_t code)
{
    const int index = index_of(set, code);
    return index < set->count && set->items[index].code == code ? &set->items[index].glyph : NULL;
}

bool download_define(struct download_set *set, int limit, uint16_t code, int height,
                     struct bytes columns)
{
    download_delete(set, code);
    if (set->count >= MIN(limit, DOWNLOAD_LIMIT))
        return false;
    const int index = index_of(set, code);
    struct download *item = &set->items[index];
    memmove(item + 1, item, (size_t)(set->count++ - index) * sizeof *item);
    *item = (struct download){code, {(int)columns.size * 8 / height, height}};
    if (columns.size > 0)
        memcpy(item->glyph.columns, columns.data, columns.size);
    return true;
}

bool download_delete(struct download_set *set, uint16_t code)
{
    if (!download_find(set, code))
        return false;
    const int index = index_of(set, code);
    struct download *item = &set->items[index];
    memmove(item, item + 1, (size_t)(--set->count - index) * sizeof *item);
    return true;
}

bool download_sets_equal(const struct download_set *a, const struct download_set *b)
{
    bool equal = a->count == b->count;
    for (int i = 0; equal && i < a->count; i++) {
        const struct glyph *first = &a->items[i].glyph;
        const struct glyph *second = &b->items[i].glyph;
        equal = a->items[i].code == b->items[i].code && first->width == second->width &&
                memcmp(first->columns, second->columns, sizeof first->columns) == 0;
    }
    return equal;
}
