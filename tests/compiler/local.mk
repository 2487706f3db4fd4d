TRIAL = tests/compiler/trial.c tests/compiler/trial.h
GRAMMAR = tests/compiler/grammar.c tests/compiler/grammar.h
SCREENING = tests/compiler/screening.c tests/compiler/screening.h runtime/vfdrun/scheduler.c runtime/vfdrun/events.c \
	runtime/vfdrun/player.c
STATEMENT = tests/compiler/statement.c tests/compiler/statement.h
TRIAL_LIBS = libtest.a $(COMPILER_LIBS) $(EMULATOR_LIBS) $(VFD_LIBS) $(CMOCKA_LIBS)

UNIT_TESTS += tests/compiler/test_differential
tests_compiler_test_differential_SOURCES = tests/compiler/test_differential.c $(TRIAL) $(GRAMMAR)
tests_compiler_test_differential_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_scenes
tests_compiler_test_scenes_SOURCES = tests/compiler/test_scenes.c $(TRIAL) $(GRAMMAR) $(SCREENING)
tests_compiler_test_scenes_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_varying_arguments
tests_compiler_test_varying_arguments_SOURCES = tests/compiler/test_varying_arguments.c $(TRIAL) \
	$(STATEMENT)
tests_compiler_test_varying_arguments_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_optimizer
tests_compiler_test_optimizer_SOURCES = tests/compiler/test_optimizer.c $(TRIAL) $(GRAMMAR) $(SCREENING)
tests_compiler_test_optimizer_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_keep_layout
tests_compiler_test_keep_layout_SOURCES = tests/compiler/test_keep_layout.c $(TRIAL) $(SCREENING)
tests_compiler_test_keep_layout_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_lacking_iconv
tests_compiler_test_lacking_iconv_LDADD = $(TRIAL_LIBS)
tests_compiler_test_lacking_iconv_LDFLAGS = -Wl,--wrap=os_convert_encoding

UNIT_TESTS += tests/compiler/test_faults
tests_compiler_test_faults_SOURCES = tests/compiler/test_faults.c $(TRIAL)
tests_compiler_test_faults_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_borrowed_cursor
tests_compiler_test_borrowed_cursor_SOURCES = tests/compiler/test_borrowed_cursor.c $(TRIAL) \
	$(STATEMENT) $(SCREENING)
tests_compiler_test_borrowed_cursor_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_power_on
tests_compiler_test_power_on_SOURCES = tests/compiler/test_power_on.c $(TRIAL)
tests_compiler_test_power_on_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_library
tests_compiler_test_library_SOURCES = tests/compiler/test_library.c
tests_compiler_test_library_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_branches
tests_compiler_test_branches_SOURCES = tests/compiler/test_branches.c $(TRIAL) $(GRAMMAR) $(SCREENING)
tests_compiler_test_branches_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_readings
tests_compiler_test_readings_SOURCES = tests/compiler/test_readings.c $(TRIAL) $(GRAMMAR) $(SCREENING)
tests_compiler_test_readings_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_strings
tests_compiler_test_strings_SOURCES = tests/compiler/test_strings.c $(TRIAL) $(GRAMMAR) $(SCREENING)
tests_compiler_test_strings_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_merging
tests_compiler_test_merging_SOURCES = tests/compiler/test_merging.c $(TRIAL) $(GRAMMAR) $(SCREENING)
tests_compiler_test_merging_LDADD = $(TRIAL_LIBS)
