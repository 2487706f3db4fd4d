/* A cmocka fixture that runs a test in an empty folder of its own. */
#pragma once

#define SCRATCH_TEST(test) cmocka_unit_test_setup_teardown(test, scratch_enter, scratch_leave)

int scratch_enter(void **state);
int scratch_leave(void **state);
