# What vfdrun and vfdflash share when they run a program. Both link the emulator's library.
libemulator_a_SOURCES += \
	runtime/host/extern_value.c \
	runtime/host/extern_value.h \
	runtime/host/program_fault.c \
	runtime/host/program_fault.h
