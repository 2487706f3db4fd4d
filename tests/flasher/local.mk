FLASHER_TEST_LIBS = $(FLASHER_LIBS) $(CMOCKA_LIBS)
FLASHER_TEST_ARCHIVES = libflasher.a libemulator.a libvfdruntime.a libvfd.a
FLASHER_SAMPLE = tests/flasher/sample.c tests/flasher/sample.h
FLASHER_PROGRAM = tests/support/sample_program.c tests/support/sample_program.h
FLASHER_PLAY = tests/flasher/play.c tests/flasher/play.h \
	tests/flasher/script.c tests/flasher/script.h $(FLASHER_SAMPLE)

UNIT_TESTS += tests/flasher/test_protocol
tests_flasher_test_protocol_SOURCES = tests/flasher/test_protocol.c $(FLASHER_PLAY)
tests_flasher_test_protocol_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_test_protocol_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/test_gt_cp
tests_flasher_test_gt_cp_SOURCES = tests/flasher/test_gt_cp.c $(FLASHER_PLAY)
tests_flasher_test_gt_cp_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_test_gt_cp_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/test_lc070
tests_flasher_test_lc070_SOURCES = tests/flasher/test_lc070.c $(FLASHER_PLAY)
tests_flasher_test_lc070_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_test_lc070_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

# It is linked without hidapi, so that it cannot reach a real device.
UNIT_TESTS += tests/flasher/test_hid
tests_flasher_test_hid_SOURCES = tests/flasher/test_hid.c \
	tests/flasher/bus.c tests/flasher/bus.h $(FLASHER_SAMPLE) $(FLASHER_PROGRAM)
tests_flasher_test_hid_LDADD = libflasher.a $(EMULATOR_LIBS) $(VFD_LIBS) $(SERIALPORT_LIBS) $(CMOCKA_LIBS)
tests_flasher_test_hid_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/test_emulated
tests_flasher_test_emulated_SOURCES = tests/flasher/test_emulated.c $(FLASHER_SAMPLE)
tests_flasher_test_emulated_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_test_emulated_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/test_ports
tests_flasher_test_ports_SOURCES = tests/flasher/test_ports.c \
	tests/flasher/disguise.c tests/flasher/disguise.h
tests_flasher_test_ports_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_test_ports_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/test_sending
tests_flasher_test_sending_SOURCES = tests/flasher/test_sending.c $(FLASHER_PLAY)
tests_flasher_test_sending_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_test_sending_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/test_progress
tests_flasher_test_progress_SOURCES = tests/flasher/test_progress.c
tests_flasher_test_progress_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_test_progress_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

# The transcripts in tests/cases/flash take their image from this.
check_PROGRAMS += tests/flasher/write_sample
tests_flasher_write_sample_SOURCES = tests/flasher/write_sample.c $(FLASHER_SAMPLE)
tests_flasher_write_sample_LDADD = $(VFD_LIBS)
tests_flasher_write_sample_DEPENDENCIES = libvfd.a

check_PROGRAMS += tests/flasher/write_program
tests_flasher_write_program_SOURCES = tests/flasher/write_program.c $(FLASHER_PROGRAM)
tests_flasher_write_program_LDADD = $(VFD_LIBS)
tests_flasher_write_program_DEPENDENCIES = libvfd.a

UNIT_TESTS += tests/flasher/test_run
tests_flasher_test_run_SOURCES = tests/flasher/test_run.c $(FLASHER_PLAY) $(FLASHER_PROGRAM)
tests_flasher_test_run_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_test_run_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

# vfdflash on a simulated kernel, for the transcripts in tests/cases/serial and for bench/line-use.
check_PROGRAMS += tests/flasher/shimmed
tests_flasher_shimmed_SOURCES = flasher/main.c \
	tests/flasher/bus.c \
	tests/flasher/bus.h \
	tests/flasher/shim/cable.c \
	tests/flasher/shim/cable.h \
	tests/flasher/shim/device.c \
	tests/flasher/shim/paths.c \
	tests/flasher/shim/shim.h \
	tests/flasher/shim/wiring.c
tests_flasher_shimmed_LDADD = libflasher.a $(EMULATOR_LIBS) $(VFD_LIBS) $(SERIALPORT_LIBS) \
	$(CMOCKA_LIBS) -ldl
tests_flasher_shimmed_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)
EXTRA_DIST += tests/flasher/shim/machine.sh

FLASHER_RIG = tests/flasher/rig.c tests/flasher/rig.h

UNIT_TESTS += tests/flasher/test_faults
tests_flasher_test_faults_SOURCES = tests/flasher/test_faults.c $(FLASHER_RIG)
tests_flasher_test_faults_LDADD = libtest.a $(FLASHER_TEST_LIBS)
tests_flasher_test_faults_DEPENDENCIES = libtest.a $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/test_recovery
tests_flasher_test_recovery_SOURCES = tests/flasher/test_recovery.c $(FLASHER_RIG)
tests_flasher_test_recovery_LDADD = libtest.a $(FLASHER_TEST_LIBS)
tests_flasher_test_recovery_DEPENDENCIES = libtest.a $(FLASHER_TEST_ARCHIVES)
