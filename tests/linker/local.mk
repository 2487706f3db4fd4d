UNIT_TESTS += \
	tests/linker/test_keep_layout \
	tests/linker/test_object \
	tests/linker/test_place \
	tests/linker/test_relocate \
	tests/linker/test_resolve \
	tests/linker/test_slots

LINKER_FIXTURE = tests/linker/fixture.c tests/linker/fixture.h
tests_linker_test_keep_layout_SOURCES = tests/linker/test_keep_layout.c $(LINKER_FIXTURE)
tests_linker_test_object_SOURCES = tests/linker/test_object.c $(LINKER_FIXTURE)
tests_linker_test_place_SOURCES = tests/linker/test_place.c $(LINKER_FIXTURE)
tests_linker_test_relocate_SOURCES = tests/linker/test_relocate.c $(LINKER_FIXTURE)
tests_linker_test_resolve_SOURCES = tests/linker/test_resolve.c $(LINKER_FIXTURE)
tests_linker_test_slots_SOURCES = tests/linker/test_slots.c $(LINKER_FIXTURE)

tests_linker_test_keep_layout_LDADD = liblinker.a $(TEST_LIBS)
tests_linker_test_object_LDADD = liblinker.a $(TEST_LIBS)
tests_linker_test_place_LDADD = liblinker.a $(TEST_LIBS)
tests_linker_test_relocate_LDADD = liblinker.a $(TEST_LIBS)
tests_linker_test_resolve_LDADD = liblinker.a $(TEST_LIBS)
tests_linker_test_slots_LDADD = liblinker.a $(TEST_LIBS)
