libvfd_a_SOURCES += \
	lib/os/clock.c \
	lib/os/clock.h \
	lib/os/descriptor.c \
	lib/os/descriptor.h \
	lib/os/encoding.c \
	lib/os/encoding.h \
	lib/os/filter.c \
	lib/os/filter.h \
	lib/os/heap.c \
	lib/os/heap.h \
	lib/os/library.c \
	lib/os/library.h \
	lib/os/path.c \
	lib/os/path.h \
	lib/os/process.c \
	lib/os/process.h \
	lib/os/signals.c \
	lib/os/signals.h \
	lib/os/terminal.c \
	lib/os/terminal.h \
	lib/os/text.c \
	lib/os/text.h \
	lib/os/thread.c \
	lib/os/thread.h
