/* Tells the user why a program stopped, and where in its source. */
#pragma once

#include "lib/image/program.h"
#include "lib/support/diagnostic.h"
#include "runtime/vm/vfd_runtime.h"

/* For a runtime in VFD_FAILED, prints "counter.vfd:7:9: error: division by zero" and returns the
 * status to exit with. */
enum status program_fault_report(struct diagnostics *diagnostics, const struct program *program,
                                 const struct vfd_runtime *runtime);

/* Fails, naming both versions, for bytecode that is newer than the runtime. */
bool program_check_version(const struct program *program, struct error *error);
