noinst_PROGRAMS += tools/reference

tools_reference_SOURCES = tools/reference.c
tools_reference_LDADD = $(DUMP_LIBS) $(VFD_LIBS)

# The page is committed so that it can be read without a build. A test fails when it is stale.
.PHONY: update-reference
update-reference: tools/reference$(EXEEXT)
	$(AM_V_GEN)tools/reference $(srcdir)/docs/commands.md
