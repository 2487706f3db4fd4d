libvfd_a_SOURCES += \
	lib/hex/c_array.c \
	lib/hex/dump.c \
	lib/hex/hex.c \
	lib/hex/hex.h \
	lib/hex/reader.c \
	lib/hex/reader.h \
	lib/hex/records.c \
	lib/hex/resemblance.c
