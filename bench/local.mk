EXTRA_DIST += bench/line-use bench/runtime-size

.PHONY: bench
bench: vfdc tests/flasher/shimmed
	$(srcdir)/bench/runtime-size
	$(srcdir)/bench/line-use
