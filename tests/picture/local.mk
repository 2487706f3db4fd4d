UNIT_TESTS += \
	tests/picture/test_decode \
	tests/picture/test_picture

tests_picture_test_decode_LDADD = $(PICTURE_LIBS) $(TEST_LIBS)
tests_picture_test_picture_LDADD = $(PICTURE_LIBS) $(TEST_LIBS)
