# Transcripts about other programs: shells and editors. Each is skipped if its program is missing.
TEST_EXTENSIONS += .with
WITH_LOG_COMPILER = $(srcdir)/tests/desktop/run
TESTS += \
	tests/desktop/bash.with \
	tests/desktop/fish.with \
	tests/desktop/vim.with \
	tests/desktop/zsh.with
