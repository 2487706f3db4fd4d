# Firmware with a screen. vfd-build(7) lists the other targets: flash, preview, check and more.
# Try it without a module:
#
#     make flash VFD_PORT=sim:module.state
#     make && ./firmware | vfdrun --state module.state --model GU140X32F-D903S -

VFD_SCREENS = panel
panel_SOURCES = panel.vfd icons.vfd
include $(shell pkg-config --variable=makefile vfdtools)

all: screens firmware

firmware: firmware.c $(VFD_BUILD)/panel.h
	$(CC) $(CFLAGS) -I$(VFD_BUILD) -o $@ firmware.c

clean: clean-screens
	rm -f firmware

.PHONY: all clean
