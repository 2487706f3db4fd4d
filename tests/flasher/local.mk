FLASHER_TEST_LIBS = $(FLASHER_LIBS) $(CMOCKA_LIBS)
FLASHER_TEST_ARCHIVES = $(filter %.a,$(FLASHER_LIBS))
FLASHER_SAMPLE = tests/flasher/sample.c tests/flasher/sample.h
FLASHER_PROGRAM = tests/support/sample_program.c tests/support/sample_program.h
FLASHER_PLAY = tests/flasher/play.c tests/flasher/play.h \
	tests/flasher/script.c tests/flasher/script.h $(FLASHER_SAMPLE)

UNIT_TESTS += tests/flasher/protocol/test_noritake
tests_flasher_protocol_test_noritake_SOURCES = tests/flasher/protocol/test_noritake.c $(FLASHER_PLAY)
tests_flasher_protocol_test_noritake_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_protocol_test_noritake_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/protocol/test_gt_cp
tests_flasher_protocol_test_gt_cp_SOURCES = tests/flasher/protocol/test_gt_cp.c $(FLASHER_PLAY)
tests_flasher_protocol_test_gt_cp_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_protocol_test_gt_cp_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/protocol/test_futaba
tests_flasher_protocol_test_futaba_SOURCES = tests/flasher/protocol/test_futaba.c $(FLASHER_PLAY)
tests_flasher_protocol_test_futaba_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_protocol_test_futaba_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

# It is linked without hidapi, so that it cannot reach a real device.
UNIT_TESTS += tests/flasher/transport/test_hid
tests_flasher_transport_test_hid_SOURCES = tests/flasher/transport/test_hid.c \
	tests/flasher/transport/fake_hidapi.c tests/flasher/transport/fake_hidapi.h $(FLASHER_SAMPLE) $(FLASHER_PROGRAM)
tests_flasher_transport_test_hid_LDADD = libflasher.a libdump.a $(COMPILER_LIBS) $(EMULATOR_LIBS) $(VFD_LIBS) $(SERIALPORT_LIBS) $(CMOCKA_LIBS)
tests_flasher_transport_test_hid_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/protocol/test_pacing
tests_flasher_protocol_test_pacing_SOURCES = tests/flasher/protocol/test_pacing.c $(FLASHER_SAMPLE)
tests_flasher_protocol_test_pacing_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_protocol_test_pacing_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/protocol/test_rewrite
tests_flasher_protocol_test_rewrite_SOURCES = tests/flasher/protocol/test_rewrite.c
tests_flasher_protocol_test_rewrite_LDADD = libtest.a $(FLASHER_TEST_LIBS)
tests_flasher_protocol_test_rewrite_DEPENDENCIES = libtest.a $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/transport/test_ports
tests_flasher_transport_test_ports_SOURCES = tests/flasher/transport/test_ports.c \
	tests/flasher/transport/fake_serial.c tests/flasher/transport/fake_serial.h
tests_flasher_transport_test_ports_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_transport_test_ports_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/protocol/test_connection
tests_flasher_protocol_test_connection_SOURCES = tests/flasher/protocol/test_connection.c $(FLASHER_PLAY)
tests_flasher_protocol_test_connection_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_protocol_test_connection_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/report/test_progress
tests_flasher_report_test_progress_SOURCES = tests/flasher/report/test_progress.c
tests_flasher_report_test_progress_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_report_test_progress_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

# The transcripts in tests/cases/flash take their image from this.
check_PROGRAMS += tests/flasher/write_sample
tests_flasher_write_sample_SOURCES = tests/flasher/write_sample.c $(FLASHER_SAMPLE)
tests_flasher_write_sample_LDADD = $(VFD_LIBS)
tests_flasher_write_sample_DEPENDENCIES = libvfd.a

check_PROGRAMS += tests/flasher/write_program
tests_flasher_write_program_SOURCES = tests/flasher/write_program.c $(FLASHER_PROGRAM)
tests_flasher_write_program_LDADD = $(VFD_LIBS)
tests_flasher_write_program_DEPENDENCIES = libvfd.a

UNIT_TESTS += tests/flasher/run/test_run
tests_flasher_run_test_run_SOURCES = tests/flasher/run/test_run.c $(FLASHER_PLAY) $(FLASHER_PROGRAM)
tests_flasher_run_test_run_LDADD = $(FLASHER_TEST_LIBS)
tests_flasher_run_test_run_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/selftest/test_selftest
tests_flasher_selftest_test_selftest_SOURCES = tests/flasher/selftest/test_selftest.c
tests_flasher_selftest_test_selftest_LDADD = libtest.a $(FLASHER_TEST_LIBS)
tests_flasher_selftest_test_selftest_DEPENDENCIES = libtest.a $(FLASHER_TEST_ARCHIVES)

# vfdflash on a simulated kernel, for the transcripts in tests/cases/serial and for bench/line-use.
check_PROGRAMS += tests/flasher/shimmed
tests_flasher_shimmed_SOURCES = flasher/main.c \
	tests/flasher/transport/fake_hidapi.c \
	tests/flasher/transport/fake_hidapi.h \
	tests/flasher/shim/cable.c \
	tests/flasher/shim/cable.h \
	tests/flasher/shim/device.c \
	tests/flasher/shim/paths.c \
	tests/flasher/shim/shim.h \
	tests/flasher/shim/wiring.c
tests_flasher_shimmed_LDADD = libflasher.a libdump.a $(COMPILER_LIBS) $(EMULATOR_LIBS) $(VFD_LIBS) $(SERIALPORT_LIBS) \
	$(CMOCKA_LIBS) -ldl
tests_flasher_shimmed_DEPENDENCIES = $(FLASHER_TEST_ARCHIVES)
EXTRA_DIST += tests/flasher/shim/machine.sh

FLASHER_RIG = tests/flasher/update/rig.c tests/flasher/update/rig.h

UNIT_TESTS += tests/flasher/update/test_faults
tests_flasher_update_test_faults_SOURCES = tests/flasher/update/test_faults.c $(FLASHER_RIG)
tests_flasher_update_test_faults_LDADD = libtest.a $(FLASHER_TEST_LIBS)
tests_flasher_update_test_faults_DEPENDENCIES = libtest.a $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/update/test_slow
tests_flasher_update_test_slow_SOURCES = tests/flasher/update/test_slow.c $(FLASHER_RIG) \
	$(TRIAL) $(GRAMMAR)
tests_flasher_update_test_slow_LDADD = libtest.a $(COMPILER_LIBS) $(FLASHER_TEST_LIBS)

UNIT_TESTS += tests/flasher/update/test_boost
tests_flasher_update_test_boost_SOURCES = tests/flasher/update/test_boost.c $(FLASHER_RIG)
tests_flasher_update_test_boost_LDADD = libtest.a $(FLASHER_TEST_LIBS)
tests_flasher_update_test_boost_DEPENDENCIES = libtest.a $(FLASHER_TEST_ARCHIVES)

UNIT_TESTS += tests/flasher/update/test_recovery
tests_flasher_update_test_recovery_SOURCES = tests/flasher/update/test_recovery.c $(FLASHER_RIG)
tests_flasher_update_test_recovery_LDADD = libtest.a $(FLASHER_TEST_LIBS)
tests_flasher_update_test_recovery_DEPENDENCIES = libtest.a $(FLASHER_TEST_ARCHIVES)
