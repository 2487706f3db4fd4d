# vfdrun and vfdflash both draw screens in a terminal. Both link the emulator's library.
libemulator_a_SOURCES += runtime/terminal/terminal.c runtime/terminal/terminal.h
