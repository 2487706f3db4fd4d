libcompiler_a_SOURCES += \
	compiler/load/load.c \
	compiler/load/load.h
