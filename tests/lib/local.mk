UNIT_TESTS += \
	tests/lib/test_file \
	tests/lib/test_gu_d \
	tests/lib/test_image \
	tests/lib/test_options \
	tests/lib/test_plan \
	tests/lib/test_source \
	tests/lib/test_support

tests_lib_test_file_LDADD = $(TEST_LIBS)
tests_lib_test_gu_d_LDADD = $(TEST_LIBS)
tests_lib_test_image_LDADD = $(TEST_LIBS)
tests_lib_test_options_LDADD = $(TEST_LIBS)
tests_lib_test_plan_LDADD = $(TEST_LIBS)
tests_lib_test_source_LDADD = $(TEST_LIBS)
tests_lib_test_support_LDADD = $(TEST_LIBS)

tests_lib_test_gu_d_SOURCES = tests/lib/test_gu_d.c tests/lib/wire.c tests/lib/wire.h
