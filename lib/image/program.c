#include "lib/image/program.h"

#include <stdlib.h>
#include <string.h>

void program_notes_free(struct program_notes *notes)
{
    FOR_EACH (char *, name, &notes->externs)
        free(*name);
    FOR_EACH (struct program_place, place, &notes->places) {
        free(place->origin);
        free(place->detail);
    }
    free(notes->externs.items);
    free(notes->places.items);
    *notes = (struct program_notes){0};
}

struct program_notes program_notes_copy(const struct program_notes *notes)
{
    struct program_notes copy = {.memory_words = notes->memory_words,
                                 .stack_words = notes->stack_words,
                                 .recurses = notes->recurses};
    FOR_EACH (char *const, name, &notes->externs)
        APPEND(&copy.externs, copy_string(*name));
    FOR_EACH (const struct program_place, place, &notes->places)
        APPEND(&copy.places, (struct program_place){place->first, copy_string(place->origin),
                                                    copy_string(place->detail)});
    return copy;
}

void program_notes_write(const struct program_notes *notes, struct buffer *out)
{
    record_put_number(out, (uint32_t)notes->memory_words);
    record_put_number(out, (uint32_t)notes->stack_words);
    record_put_number(out, notes->recurses);
    record_put_number(out, (uint32_t)notes->externs.count);
    FOR_EACH (char *const, name, &notes->externs)
        record_put_string(out, *name);
    record_put_number(out, (uint32_t)notes->places.count);
    FOR_EACH (const struct program_place, place, &notes->places) {
        record_put_number(out, (uint32_t)place->first);
        record_put_string(out, place->origin);
        record_put_string(out, place->detail);
    }
}

void program_notes_read(struct record *record, struct program_notes *notes)
{
    notes->memory_words = record_bounded(record, INT32_MAX / 8);
    notes->stack_words = record_bounded(record, INT32_MAX / 8);
    notes->recurses = record_bounded(record, true);
    for (uint32_t count = record_number(record); count > 0 && !record->fields.failed; count--)
        APPEND(&notes->externs, record_string(record));
    for (uint32_t count = record_number(record); count > 0 && !record->fields.failed; count--) {
        struct program_place place;
        place.first = record_bounded(record, INT32_MAX);
        place.origin = record_string(record);
        place.detail = record_string(record);
        APPEND(&notes->places, place);
    }
}

const struct program_place *program_place_of(const struct program *program, int64_t instruction)
{
    const struct program_place *found = NULL;
    FOR_EACH (const struct program_place, place, &program->notes.places)
        found = place->first <= instruction ? place : found;
    return found;
}

int program_extern_index(const struct program *program, const char *name)
{
    for (size_t i = 0; i < program->notes.externs.count; i++) {
        if (strcmp(program->notes.externs.items[i], name) == 0)
            return (int)i;
    }
    return -1;
}
