EXTRA_DIST += bench/runtime-size

.PHONY: bench
bench:
	$(srcdir)/bench/runtime-size
