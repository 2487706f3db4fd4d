#include "runtime/host/program_fault.h"

#include "runtime/vm/vfd_bytecode.h"

static uint32_t header_word(const struct program *program, enum vfd_header index)
{
    const struct bytes word =
        bytes_slice(buffer_bytes(&program->code), index * sizeof(uint32_t), sizeof(uint32_t));
    return read_little(word.data, word.size);
}

bool program_check_version(const struct program *program, struct error *error)
{
    const uint32_t version = header_word(program, VFD_HEADER_VERSION);
    if (header_word(program, VFD_HEADER_MAGIC) != VFD_BYTECODE_MAGIC ||
        version <= VFD_BYTECODE_VERSION)
        return true;
    error_set(error, STATUS_BAD_INPUT,
              "program '%s' has bytecode version %u, and this release runs up to version %d",
              program->name, version, VFD_BYTECODE_VERSION);
    return fail_note(error, "a newer vfdtools wrote it, or it is corrupt");
}

static bool is_failed_check(enum vfd_fault fault)
{
    return fault == VFD_FAULT_RANGE || fault == VFD_FAULT_INDEX || fault == VFD_FAULT_ASSERTION;
}

enum status program_fault_report(struct diagnostics *diagnostics, const struct program *program,
                                 const struct vfd_runtime *runtime)
{
    const enum vfd_fault fault = vfd_get_fault(runtime);
    const struct program_place *place = program_place_of(program, vfd_get_instruction(runtime));
    struct error error;
    if (!program_check_version(program, &error)) {
        diagnose_error(diagnostics, NOWHERE, &error);
    } else if (place && *place->origin && fault != VFD_FAULT_BYTECODE &&
               fault != VFD_FAULT_MEMORY) {
        /* The source is not at hand, so its place signs the message as a tool would. */
        struct diagnostics at_place = {diagnostics->stream, place->origin};
        diagnose(&at_place, SEVERITY_ERROR, NOWHERE, "%s",
                 is_failed_check(fault) && *place->detail ? place->detail : vfd_fault_text(fault));
        diagnostics->errors++;
    } else {
        diagnose(diagnostics, SEVERITY_ERROR, NOWHERE, "program '%s', instruction %lu: %s",
                 program->name, (unsigned long)vfd_get_instruction(runtime), vfd_fault_text(fault));
    }
    return fault == VFD_FAULT_TIMEOUT ? STATUS_NO_ANSWER : STATUS_BAD_INPUT;
}
