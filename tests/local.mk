include tests/lib/local.mk
include tests/linker/local.mk
include tests/compiler/local.mk
include tests/runtime/local.mk
include tests/flasher/local.mk
