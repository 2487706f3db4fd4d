noinst_LIBRARIES += libflasher.a
FLASHER_LIBS = libflasher.a $(EMULATOR_LIBS) $(VFD_LIBS) $(SERIALPORT_LIBS) $(HIDAPI_LIBS)

udevrulesdir = $(prefix)/lib/udev/rules.d
dist_udevrules_DATA = flasher/70-vfdtools.rules
AM_CPPFLAGS += $(HIDAPI_CFLAGS) -DUDEV_RULE='"$(udevrulesdir)/70-vfdtools.rules"'

libflasher_a_SOURCES = \
	flasher/account.c \
	flasher/account.h \
	flasher/announce.c \
	flasher/announce.h \
	flasher/autostart.c \
	flasher/autostart.h \
	flasher/backup.c \
	flasher/backup.h \
	flasher/batch.c \
	flasher/batch.h \
	flasher/burst.c \
	flasher/burst.h \
	flasher/connection.c \
	flasher/connection.h \
	flasher/console.c \
	flasher/console.h \
	flasher/firmware.c \
	flasher/firmware.h \
	flasher/flash.c \
	flasher/flash.h \
	flasher/hid.c \
	flasher/identify.c \
	flasher/identify.h \
	flasher/job.c \
	flasher/job.h \
	flasher/perform.c \
	flasher/perform.h \
	flasher/port.c \
	flasher/port.h \
	flasher/port_list.c \
	flasher/port_list.h \
	flasher/probe.c \
	flasher/probe.h \
	flasher/progress.c \
	flasher/progress.h \
	flasher/pty.c \
	flasher/rates.c \
	flasher/rates.h \
	flasher/reach.c \
	flasher/reach.h \
	flasher/readback.c \
	flasher/readback.h \
	flasher/record.c \
	flasher/record.h \
	flasher/relay.c \
	flasher/relay.h \
	flasher/report.c \
	flasher/report.h \
	flasher/run.c \
	flasher/run.h \
	flasher/serial.c \
	flasher/sim.c \
	flasher/survey.c \
	flasher/survey.h \
	flasher/tap.c \
	flasher/tap.h \
	flasher/transport.c \
	flasher/transport.h

bin_PROGRAMS += vfdflash
vfdflash_SOURCES = flasher/main.c
vfdflash_LDADD = $(FLASHER_LIBS)
vfdflash_DEPENDENCIES = libflasher.a libemulator.a libvfdruntime.a libvfd.a

dist_man_MANS += man/vfdflash.1
