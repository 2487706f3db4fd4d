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

struct program_externs program_externs(struct bytes code, const struct program_notes *notes)
{
    struct program_externs externs = {0};
    struct vfd_code opened;
    if (vfd_open(&opened, code.data, code.size) != VFD_UNDAMAGED)
        return externs;
    struct vfd_extern found;
    for (uint32_t i = 0; i < notes->externs.count && vfd_find_extern(&opened, i, &found); i++)
        APPEND(&externs, (struct program_extern){
                             notes->externs.items[i], i, found.address, found.kind, found.size,
                             bytes_slice(code, found.initial, found.initial_size)});
    return externs;
}

bool program_find_extern(const struct program *program, const char *name,
                         struct program_extern *variable)
{
    struct program_externs externs = program_externs(buffer_bytes(&program->code), &program->notes);
    bool is_found = false;
    for (size_t i = 0; i < externs.count && !is_found; i++) {
        *variable = externs.items[i];
        is_found = strcmp(variable->name, name) == 0;
    }
    free(externs.items);
    return is_found;
}

int32_t program_initial_number(const struct program_extern *variable, uint32_t element)
{
    const struct bytes word =
        bytes_slice(variable->initial, element * sizeof(int32_t), sizeof(int32_t));
    return (int32_t)read_little(word.data, word.size);
}

char *program_initial_text(const struct program_extern *variable)
{
    struct buffer text = buffer_copy(bytes_slice(variable->initial, sizeof(int32_t),
                                                 (uint32_t)program_initial_number(variable, 0)));
    return (char *)buffer_string(&text);
}
