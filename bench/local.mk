EXTRA_DIST += bench/limits
EXTRA_DIST += bench/inputs.sh bench/line-use bench/program-sizes bench/rows.sh bench/run bench/runtime-size

noinst_PROGRAMS += bench/measure
bench_measure_SOURCES = bench/measure.c

BENCH_NEEDS = $(bin_PROGRAMS) bench/measure$(EXEEXT) tests/flasher/shimmed$(EXEEXT)

# ROWS picks some, as in `make bench ROWS='logo emulator'`.
.PHONY: bench update-performance
bench: $(BENCH_NEEDS)
	@$(srcdir)/bench/run $(ROWS)

update-performance: $(BENCH_NEEDS)
	@$(srcdir)/bench/run --update $(srcdir)/docs/performance.md

clean-local:
	rm -rf bench/inputs
