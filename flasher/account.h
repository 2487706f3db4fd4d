/* The account that a run gives of itself: what was verified, and what nothing can verify. */
#pragma once

#include "flasher/flash.h"

/* `plan` has been performed on a module that is `model`. `summed` says that its pictures, which
 * it cannot return, had the right checksums. */
void give_account(const struct connection *connection, const struct flash_request *request,
                  const struct model *model, const struct plan *plan, bool summed);
