EXTRA_DIST += bench/limits
EXTRA_DIST += bench/inputs.sh bench/line-use bench/rows.sh bench/run bench/runtime-size

noinst_PROGRAMS += bench/measure
bench_measure_SOURCES = bench/measure.c

# ROWS picks some, as in `make bench ROWS='logo hour'`.
.PHONY: bench
bench: $(bin_PROGRAMS) bench/measure$(EXEEXT) tests/flasher/shimmed$(EXEEXT)
	@$(srcdir)/bench/run $(ROWS)

clean-local:
	rm -rf bench/inputs
