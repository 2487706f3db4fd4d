/* libFuzzer's way in. One program has every target, and $FUZZ_TARGET names the one to run. */
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>

int test_one_input(const uint8_t *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

int test_one_input(const uint8_t *data, size_t size)
{
    const char *name = getenv("FUZZ_TARGET");
    const struct fuzz_target *target;
    for (size_t i = 0; name && (target = fuzz_target_at(i)); i++) {
        if (strcmp(target->name, name) == 0) {
            target->run((struct bytes){data, size});
            return 0;
        }
    }
    insist(false, "$FUZZ_TARGET names a target");
    return 0;
}
