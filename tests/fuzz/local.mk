FUZZ_TARGETS = \
	runtime/vfdrun/scheduler.c \
	runtime/vfdrun/events.c \
	runtime/vfdrun/player.c \
	tests/fuzz/build.c \
	tests/fuzz/emulate.c \
	tests/fuzz/folder.c \
	tests/fuzz/font.c \
	tests/fuzz/fuzz.c \
	tests/fuzz/fuzz.h
FUZZ_LIBS = libdump.a $(COMPILER_LIBS) $(EMULATOR_LIBS)
FUZZ_CONFINEMENT = -Wl,--wrap=path_exists,--wrap=find_installed_font

UNIT_TESTS += tests/fuzz/test_found
tests_fuzz_test_found_SOURCES = tests/fuzz/test_found.c $(FUZZ_TARGETS)
tests_fuzz_test_found_LDADD = $(FUZZ_LIBS) $(TEST_LIBS)
tests_fuzz_test_found_LDFLAGS = $(FUZZ_CONFINEMENT)

# Only tests/fuzz/run builds this, with clang.
EXTRA_PROGRAMS = tests/fuzz/fuzzer
tests_fuzz_fuzzer_SOURCES = tests/fuzz/fuzzer.c $(FUZZ_TARGETS)
tests_fuzz_fuzzer_LDADD = $(FUZZ_LIBS) $(VFD_LIBS)
tests_fuzz_fuzzer_LDFLAGS = $(FUZZ_CONFINEMENT) -fsanitize=fuzzer

EXTRA_DIST += tests/fuzz/found tests/fuzz/run tests/fuzz/seeds
