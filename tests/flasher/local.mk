FLASHER_TEST_LIBS = $(FLASHER_LIBS) $(CMOCKA_LIBS)
FLASHER_TEST_ARCHIVES = libflasher.a libmodule.a libvfd.a
FLASHER_SAMPLE = tests/flasher/sample.c tests/flasher/sample.h

UNIT_TESTS += tests/flasher/test_protocol
tests_flasher_test_protocol_SOURCES = tests/flasher/test_protocol.c \
	tests/flasher/script.c tests/flasher/script.h $(FLASHER_SAMPLE)
tests_flasher_test_protocol_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_test_protocol_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/test_emulated
tests_flasher_test_emulated_SOURCES = tests/flasher/test_emulated.c $(FLASHER_SAMPLE)
tests_flasher_test_emulated_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_test_emulated_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/test_ports
tests_flasher_test_ports_SOURCES = tests/flasher/test_ports.c \
	tests/flasher/disguise.c tests/flasher/disguise.h
tests_flasher_test_ports_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_test_ports_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/test_progress
tests_flasher_test_progress_SOURCES = tests/flasher/test_progress.c
tests_flasher_test_progress_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_test_progress_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

# The transcripts in tests/cases/flash take their image from this.
check_PROGRAMS += tests/flasher/write_sample
tests_flasher_write_sample_SOURCES = tests/flasher/write_sample.c $(FLASHER_SAMPLE)
tests_flasher_write_sample_LDADD = $(VFD_LIBS)
tests_flasher_write_sample_DEPENDENCIES = libvfd.a
