noinst_LIBRARIES += libflasher.a
FLASHER_LIBS = libflasher.a $(MODULE_LIBS) $(VFD_LIBS) $(SERIALPORT_LIBS)

libflasher_a_SOURCES = \
	flasher/burst.c \
	flasher/burst.h \
	flasher/connection.c \
	flasher/connection.h \
	flasher/identify.c \
	flasher/identify.h \
	flasher/job.c \
	flasher/job.h \
	flasher/perform.c \
	flasher/perform.h \
	flasher/port.c \
	flasher/port.h \
	flasher/progress.c \
	flasher/progress.h \
	flasher/pty.c \
	flasher/serial.c \
	flasher/sim.c \
	flasher/transport.c \
	flasher/transport.h

bin_PROGRAMS += vfdflash
vfdflash_SOURCES = flasher/main.c
vfdflash_LDADD = $(FLASHER_LIBS)
vfdflash_DEPENDENCIES = libflasher.a libmodule.a libvfd.a

dist_man_MANS += man/vfdflash.1
