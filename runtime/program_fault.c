#include "runtime/program_fault.h"

static bool is_failed_check(enum vfd_fault fault)
{
    return fault == VFD_FAULT_RANGE || fault == VFD_FAULT_INDEX || fault == VFD_FAULT_ASSERTION;
}

enum status program_fault_report(struct diagnostics *diagnostics, const struct program *program,
                                 const struct vfd_runtime *runtime)
{
    const enum vfd_fault fault = vfd_get_fault(runtime);
    const struct program_place *place = program_place_of(program, vfd_get_instruction(runtime));
    if (place && *place->origin && fault != VFD_FAULT_BYTECODE && fault != VFD_FAULT_MEMORY) {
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
