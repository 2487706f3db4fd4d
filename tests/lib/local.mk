UNIT_TESTS += \
	tests/lib/test_effects \
	tests/lib/test_file \
	tests/lib/test_gt_cp \
	tests/lib/test_gu_39xx \
	tests/lib/test_gu_7000 \
	tests/lib/test_gu_79xx \
	tests/lib/test_gu_d \
	tests/lib/test_hex \
	tests/lib/test_image \
	tests/lib/test_json \
	tests/lib/test_lc070 \
	tests/lib/test_model_name \
	tests/lib/test_options \
	tests/lib/test_os \
	tests/lib/test_packet \
	tests/lib/test_pixel \
	tests/lib/test_plan \
	tests/lib/test_source \
	tests/lib/test_support

tests_lib_test_effects_LDADD = $(TEST_LIBS)
tests_lib_test_file_LDADD = $(TEST_LIBS)
tests_lib_test_gt_cp_LDADD = $(TEST_LIBS)
tests_lib_test_gu_39xx_LDADD = $(TEST_LIBS)
tests_lib_test_gu_7000_LDADD = $(TEST_LIBS)
tests_lib_test_gu_79xx_LDADD = $(TEST_LIBS)
tests_lib_test_gu_d_LDADD = $(TEST_LIBS)
tests_lib_test_hex_LDADD = $(TEST_LIBS)
tests_lib_test_image_LDADD = $(TEST_LIBS)
tests_lib_test_json_LDADD = $(TEST_LIBS)
tests_lib_test_lc070_LDADD = $(TEST_LIBS)
tests_lib_test_model_name_LDADD = $(TEST_LIBS)
tests_lib_test_options_LDADD = $(TEST_LIBS)
tests_lib_test_os_LDADD = libvfd.a
tests_lib_test_packet_LDADD = $(TEST_LIBS)
tests_lib_test_pixel_LDADD = $(TEST_LIBS)
tests_lib_test_plan_LDADD = $(TEST_LIBS)
tests_lib_test_source_LDADD = $(TEST_LIBS)
tests_lib_test_support_LDADD = $(TEST_LIBS)

WIRE_TEST = tests/lib/wire.c tests/lib/wire.h
tests_lib_test_gt_cp_SOURCES = tests/lib/test_gt_cp.c $(WIRE_TEST)
tests_lib_test_gu_39xx_SOURCES = tests/lib/test_gu_39xx.c $(WIRE_TEST)
tests_lib_test_gu_7000_SOURCES = tests/lib/test_gu_7000.c $(WIRE_TEST)
tests_lib_test_gu_79xx_SOURCES = tests/lib/test_gu_79xx.c $(WIRE_TEST)
tests_lib_test_gu_d_SOURCES = tests/lib/test_gu_d.c $(WIRE_TEST)
tests_lib_test_lc070_SOURCES = tests/lib/test_lc070.c $(WIRE_TEST)
