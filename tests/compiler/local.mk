TRIAL = tests/compiler/trial.c tests/compiler/trial.h
GRAMMAR = tests/compiler/grammar.c tests/compiler/grammar.h
TRIAL_LIBS = libtest.a $(COMPILER_LIBS) $(EMULATOR_LIBS) $(VFD_LIBS) $(CMOCKA_LIBS)

UNIT_TESTS += tests/compiler/test_differential
tests_compiler_test_differential_SOURCES = tests/compiler/test_differential.c $(TRIAL) $(GRAMMAR)
tests_compiler_test_differential_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_scenes
tests_compiler_test_scenes_SOURCES = tests/compiler/test_scenes.c $(TRIAL) $(GRAMMAR)
tests_compiler_test_scenes_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_varying_arguments
tests_compiler_test_varying_arguments_SOURCES = tests/compiler/test_varying_arguments.c $(TRIAL)
tests_compiler_test_varying_arguments_LDADD = $(TRIAL_LIBS)

SCREENING = tests/compiler/screening.c tests/compiler/screening.h runtime/vfdrun/drive.c runtime/vfdrun/events.c \
	runtime/vfdrun/player.c

UNIT_TESTS += tests/compiler/test_optimizer
tests_compiler_test_optimizer_SOURCES = tests/compiler/test_optimizer.c $(TRIAL) $(GRAMMAR) $(SCREENING)
tests_compiler_test_optimizer_LDADD = $(TRIAL_LIBS)

UNIT_TESTS += tests/compiler/test_keep_layout
tests_compiler_test_keep_layout_SOURCES = tests/compiler/test_keep_layout.c $(TRIAL) $(SCREENING)
tests_compiler_test_keep_layout_LDADD = $(TRIAL_LIBS)
