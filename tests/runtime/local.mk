BENCH = tests/runtime/bench.c tests/runtime/bench.h
SCENES = $(BENCH) tests/runtime/scene.c tests/runtime/scene.h
BENCH_LIBS = $(EMULATOR_LIBS) $(VFD_LIBS) $(CMOCKA_LIBS)

UNIT_TESTS += tests/runtime/test_scheduler
tests_runtime_test_scheduler_SOURCES = tests/runtime/test_scheduler.c $(BENCH) runtime/vfdrun/scheduler.c runtime/vfdrun/events.c \
	runtime/vfdrun/player.c
tests_runtime_test_scheduler_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_gu_39xx
tests_runtime_test_gu_39xx_SOURCES = tests/runtime/test_gu_39xx.c $(SCENES)
tests_runtime_test_gu_39xx_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_gu_7000
tests_runtime_test_gu_7000_SOURCES = tests/runtime/test_gu_7000.c $(SCENES)
tests_runtime_test_gu_7000_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_gu_79xx
tests_runtime_test_gu_79xx_SOURCES = tests/runtime/test_gu_79xx.c $(BENCH)
tests_runtime_test_gu_79xx_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_gu_d
tests_runtime_test_gu_d_SOURCES = tests/runtime/test_gu_d.c $(SCENES)
tests_runtime_test_gu_d_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_line
tests_runtime_test_line_SOURCES = tests/runtime/test_line.c $(BENCH)
tests_runtime_test_line_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_module
tests_runtime_test_module_SOURCES = tests/runtime/test_module.c $(BENCH)
tests_runtime_test_module_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_gt_cp
tests_runtime_test_gt_cp_SOURCES = tests/runtime/test_gt_cp.c $(SCENES)
tests_runtime_test_gt_cp_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_lc070
tests_runtime_test_lc070_SOURCES = tests/runtime/test_lc070.c $(SCENES)
tests_runtime_test_lc070_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_palette
tests_runtime_test_palette_SOURCES = tests/runtime/test_palette.c runtime/vfdrun/palette.c
tests_runtime_test_palette_LDADD = $(BENCH_LIBS)

ASSEMBLY = tests/runtime/assembly.c tests/runtime/assembly.h tests/runtime/bench.h

UNIT_TESTS += tests/runtime/test_vm
tests_runtime_test_vm_SOURCES = tests/runtime/test_vm.c $(ASSEMBLY)
tests_runtime_test_vm_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_vm_live
tests_runtime_test_vm_live_SOURCES = tests/runtime/test_vm_live.c $(ASSEMBLY)
tests_runtime_test_vm_live_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_vm_run
tests_runtime_test_vm_run_SOURCES = tests/runtime/test_vm_run.c $(ASSEMBLY)
tests_runtime_test_vm_run_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_repeat
tests_runtime_test_repeat_SOURCES = tests/runtime/test_repeat.c $(BENCH)
tests_runtime_test_repeat_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_readings
tests_runtime_test_readings_SOURCES = tests/runtime/test_readings.c $(BENCH)
tests_runtime_test_readings_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_rows
tests_runtime_test_rows_SOURCES = tests/runtime/test_rows.c $(BENCH)
tests_runtime_test_rows_LDADD = $(BENCH_LIBS)

UNIT_TESTS += tests/runtime/test_no_iconv
tests_runtime_test_no_iconv_SOURCES = tests/runtime/test_no_iconv.c $(BENCH)
tests_runtime_test_no_iconv_LDADD = $(BENCH_LIBS)
