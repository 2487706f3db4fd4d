/* The account that a run gives of itself: what was verified, and what nothing can verify. */
#pragma once

#include "flasher/update/update.h"

/* `plan` has been performed on a module that is `model`. `summed` says that its pictures, which
 * it cannot return, had the right checksums. */
void report_verification(const struct connection *connection, const struct update_request *request,
                         const struct model *model, const struct plan *plan, bool summed);
