noinst_LIBRARIES += libflasher.a
FLASHER_LIBS = libflasher.a libdump.a $(COMPILER_LIBS) $(EMULATOR_LIBS) $(VFD_LIBS) \
	$(SERIALPORT_LIBS) $(HIDAPI_LIBS)

udevrulesdir = $(prefix)/lib/udev/rules.d
dist_udevrules_DATA = flasher/70-vfdtools.rules
AM_CPPFLAGS += $(HIDAPI_CFLAGS) -DUDEV_RULE='"$(udevrulesdir)/70-vfdtools.rules"'

libflasher_a_SOURCES = \
	flasher/batch.c \
	flasher/batch.h \
	flasher/input.c \
	flasher/input.h \
	flasher/job.c \
	flasher/job.h \
	flasher/output.c \
	flasher/output.h \
	flasher/protocol/addressing.c \
	flasher/protocol/addressing.h \
	flasher/protocol/baud.c \
	flasher/protocol/baud.h \
	flasher/protocol/boost.c \
	flasher/protocol/boost.h \
	flasher/protocol/burst.c \
	flasher/protocol/burst.h \
	flasher/protocol/connection.c \
	flasher/protocol/connection.h \
	flasher/protocol/explain.c \
	flasher/protocol/explain.h \
	flasher/protocol/futaba.c \
	flasher/protocol/identify.c \
	flasher/protocol/identify.h \
	flasher/protocol/memory.c \
	flasher/protocol/memory.h \
	flasher/protocol/noritake.c \
	flasher/protocol/perform.c \
	flasher/protocol/perform.h \
	flasher/protocol/probe.c \
	flasher/protocol/probe.h \
	flasher/protocol/protocol.c \
	flasher/protocol/protocol.h \
	flasher/protocol/rewrite.c \
	flasher/protocol/rewrite.h \
	flasher/report/progress.c \
	flasher/report/progress.h \
	flasher/report/report.c \
	flasher/report/report.h \
	flasher/run/console.c \
	flasher/run/console.h \
	flasher/run/relay.c \
	flasher/run/relay.h \
	flasher/run/run.c \
	flasher/run/run.h \
	flasher/selftest/checks.c \
	flasher/selftest/measure.c \
	flasher/selftest/prompt.c \
	flasher/selftest/prompt.h \
	flasher/selftest/scene.c \
	flasher/selftest/scene.h \
	flasher/selftest/selftest.c \
	flasher/selftest/selftest.h \
	flasher/selftest/tester.h \
	flasher/selftest/write.c \
	flasher/transport/hid.c \
	flasher/transport/port.c \
	flasher/transport/port.h \
	flasher/transport/pty.c \
	flasher/transport/serial.c \
	flasher/transport/sim.c \
	flasher/transport/trace.c \
	flasher/transport/trace.h \
	flasher/transport/transport.c \
	flasher/transport/transport.h \
	flasher/update/autostart.c \
	flasher/update/autostart.h \
	flasher/update/backup.c \
	flasher/update/backup.h \
	flasher/update/baseline.c \
	flasher/update/baseline.h \
	flasher/update/checksum.c \
	flasher/update/checksum.h \
	flasher/update/firmware.c \
	flasher/update/firmware.h \
	flasher/update/leftovers.c \
	flasher/update/leftovers.h \
	flasher/update/match.c \
	flasher/update/match.h \
	flasher/update/orientation.c \
	flasher/update/orientation.h \
	flasher/update/record.c \
	flasher/update/record.h \
	flasher/update/recover.c \
	flasher/update/recover.h \
	flasher/update/restart.c \
	flasher/update/restart.h \
	flasher/update/sum_check.c \
	flasher/update/sum_check.h \
	flasher/update/update.c \
	flasher/update/update.h \
	flasher/update/verify.c \
	flasher/update/verify.h

bin_PROGRAMS += vfdflash
vfdflash_SOURCES = flasher/main.c
vfdflash_LDADD = $(FLASHER_LIBS)
vfdflash_DEPENDENCIES = $(filter %.a,$(FLASHER_LIBS))

dist_man_MANS += man/vfdflash.1
