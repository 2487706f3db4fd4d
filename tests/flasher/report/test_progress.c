/* The progress bar. */
#include "flasher/report/progress.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

static void time_left_follows_the_pace_so_far(void **state)
{
    char *text;
    size_t size;
    struct progress progress = {.stream = open_memstream(&text, &size), .total = 98};
    progress_begin_step(&progress, "first", 100, 49);
    progress_advance(&progress, 0, 0);
    progress_advance(&progress, 1, 1000); /* too soon to draw again */
    progress_begin_step(&progress, "second", 100, 49);
    progress_advance(&progress, 0, 99000000); /* half the pace of the estimate */
    progress_advance(&progress, 150, 200000000);
    progress_end(&progress);
    fclose(progress.stream);
    assert_string_equal(text, "\r[....................]   0%  1:38 left  first\033[K"
                              "\r[##########..........]  50%  1:38 left  second\033[K"
                              "\r[####################] 100%  0:00 left  second\033[K"
                              "\r\033[K");
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(time_left_follows_the_pace_so_far),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
