libvfd_a_SOURCES += \
	lib/image/hold.c \
	lib/image/hold.h \
	lib/image/image.c \
	lib/image/image.h \
	lib/image/image_file.c \
	lib/image/plan.c \
	lib/image/plan.h \
	lib/image/program.c \
	lib/image/program.h
