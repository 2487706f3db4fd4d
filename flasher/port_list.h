/* --list-ports: what --port could name on this machine. */
#pragma once

#include "flasher/report/report.h"

/* It prints on standard output, or sends events if the reporter has those. */
bool list_ports(const struct reporter *reporter, struct error *error);
