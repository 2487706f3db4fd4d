UNIT_TESTS += tests/dump/test_round_trip

tests_dump_test_round_trip_LDADD = libdump.a $(COMPILER_LIBS) $(TEST_LIBS)

UNIT_TESTS += tests/dump/test_programs
tests_dump_test_programs_SOURCES = tests/dump/test_programs.c \
	tests/support/sample_program.c tests/support/sample_program.h
tests_dump_test_programs_LDADD = $(DUMP_LIBS) $(TEST_LIBS)
