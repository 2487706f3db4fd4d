UNIT_TESTS += tests/dump/test_round_trip

tests_dump_test_round_trip_LDADD = libdump.a $(COMPILER_LIBS) $(TEST_LIBS)
