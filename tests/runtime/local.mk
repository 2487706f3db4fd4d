BENCH = tests/runtime/bench.c tests/runtime/bench.h
BENCH_LIBS = $(MODULE_LIBS) $(VFD_LIBS) $(CMOCKA_LIBS)

UNIT_TESTS += tests/runtime/test_drive
tests_runtime_test_drive_SOURCES = tests/runtime/test_drive.c $(BENCH) runtime/drive.c runtime/events.c
tests_runtime_test_drive_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_gu_d
tests_runtime_test_gu_d_SOURCES = tests/runtime/test_gu_d.c $(BENCH)
tests_runtime_test_gu_d_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_module
tests_runtime_test_module_SOURCES = tests/runtime/test_module.c $(BENCH)
tests_runtime_test_module_LDADD = $(BENCH_LIBS)
