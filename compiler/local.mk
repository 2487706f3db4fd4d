noinst_LIBRARIES += libcompiler.a libsyntax.a
bin_PROGRAMS += vfdc
COMPILER_LIBS = libcompiler.a liblinker.a $(PICTURE_LIBS)

vfdc_SOURCES = compiler/vfdc.c
vfdc_LDADD = $(COMPILER_LIBS) $(VFD_LIBS)

compiler/asset/colors.$(OBJEXT): AM_CFLAGS += $(VECTORISE)

AM_CPPFLAGS += -DSTDLIB_FOLDER='"$(stdlibdir)"'

# What flex and bison write is not held to our warnings. A tarball carries it.
GENERATED_SYNTAX = compiler/syntax/lexer.c compiler/syntax/parser.c compiler/syntax/parser.h
libsyntax_a_SOURCES = $(GENERATED_SYNTAX)
libsyntax_a_CFLAGS = -std=c11 -Wall
libcompiler_a_LIBADD = $(libsyntax_a_OBJECTS)
libcompiler_a_DEPENDENCIES = $(libsyntax_a_OBJECTS)
BUILT_SOURCES += $(GENERATED_SYNTAX)
MAINTAINERCLEANFILES = $(GENERATED_SYNTAX)
EXTRA_DIST += compiler/syntax/lexer.l compiler/syntax/parser.y

compiler/syntax/parser.c: compiler/syntax/parser.y
	$(AM_V_GEN)$(MKDIR_P) compiler/syntax && $(BISON) -d -o $@ $(srcdir)/compiler/syntax/parser.y

compiler/syntax/parser.h: compiler/syntax/parser.c
	@:

compiler/syntax/lexer.c: compiler/syntax/lexer.l
	$(AM_V_GEN)$(MKDIR_P) compiler/syntax && $(FLEX) -o $@ $(srcdir)/compiler/syntax/lexer.l

libcompiler_a_SOURCES = \
	compiler/asset/asset.h \
	compiler/asset/blank.c \
	compiler/asset/colors.c \
	compiler/asset/convert.c \
	compiler/asset/convert.h \
	compiler/asset/drawing.c \
	compiler/asset/gt_cp.c \
	compiler/asset/lc070.c \
	compiler/asset/pool.c \
	compiler/asset/pool.h \
	compiler/asset/transform.c \
	compiler/base/budget.c \
	compiler/base/budget.h \
	compiler/base/inputs.c \
	compiler/base/inputs.h \
	compiler/base/operator.c \
	compiler/base/operator.h \
	compiler/base/origin.c \
	compiler/base/origin.h \
	compiler/base/report.c \
	compiler/base/report.h \
	compiler/base/warning.c \
	compiler/base/warning.h \
	compiler/catalog/catalog.c \
	compiler/catalog/catalog.h \
	compiler/catalog/placeholder.c \
	compiler/catalog/po.c \
	compiler/catalog/template.c \
	compiler/compile.c \
	compiler/compile.h \
	compiler/depend.c \
	compiler/depend.h \
	compiler/pot.c \
	compiler/evaluate/argument.c \
	compiler/evaluate/assignment.c \
	compiler/evaluate/blob.c \
	compiler/evaluate/builtin.c \
	compiler/evaluate/call.c \
	compiler/evaluate/call.h \
	compiler/evaluate/choice.c \
	compiler/evaluate/control.c \
	compiler/evaluate/declaration.c \
	compiler/evaluate/def.c \
	compiler/evaluate/evaluator.c \
	compiler/evaluate/evaluator.h \
	compiler/evaluate/execute.c \
	compiler/evaluate/expression.c \
	compiler/evaluate/extract.c \
	compiler/evaluate/files.c \
	compiler/evaluate/font.c \
	compiler/evaluate/format.c \
	compiler/evaluate/function.c \
	compiler/evaluate/glyph.c \
	compiler/evaluate/image.c \
	compiler/evaluate/macro.c \
	compiler/evaluate/message.c \
	compiler/evaluate/operand.c \
	compiler/evaluate/operator.c \
	compiler/evaluate/plural.c \
	compiler/evaluate/prefetch.c \
	compiler/evaluate/program.c \
	compiler/evaluate/program.h \
	compiler/evaluate/reassign.c \
	compiler/evaluate/recipe.c \
	compiler/evaluate/routine.c \
	compiler/evaluate/scope.c \
	compiler/evaluate/scope.h \
	compiler/evaluate/string.c \
	compiler/evaluate/target.c \
	compiler/evaluate/translation.c \
	compiler/evaluate/translation.h \
	compiler/evaluate/value.c \
	compiler/evaluate/value.h \
	compiler/evaluate/variable.c \
	compiler/lower/after_macro.c \
	compiler/lower/bitmap.c \
	compiler/lower/bitmap.h \
	compiler/lower/branch.c \
	compiler/lower/branch.h \
	compiler/lower/check.c \
	compiler/lower/cursor.c \
	compiler/lower/cursor.h \
	compiler/lower/dataflow.c \
	compiler/lower/dataflow.h \
	compiler/lower/delta.c \
	compiler/lower/draft.c \
	compiler/lower/draft.h \
	compiler/lower/emit.c \
	compiler/lower/emit.h \
	compiler/lower/facts.c \
	compiler/lower/facts.h \
	compiler/lower/finish.c \
	compiler/lower/guard.c \
	compiler/lower/hazards.c \
	compiler/lower/image.c \
	compiler/lower/item.c \
	compiler/lower/item.h \
	compiler/lower/lowering.c \
	compiler/lower/lowering.h \
	compiler/lower/modes.c \
	compiler/lower/overpaint.c \
	compiler/lower/override.c \
	compiler/lower/override.h \
	compiler/lower/paint.c \
	compiler/lower/paint.h \
	compiler/lower/paint_color.c \
	compiler/lower/paint_dma.c \
	compiler/lower/paint_dots.c \
	compiler/lower/paint_layers.c \
	compiler/lower/paint_rows.c \
	compiler/lower/peephole.c \
	compiler/lower/peephole.h \
	compiler/lower/picture_table.c \
	compiler/lower/picture_table.h \
	compiler/lower/range_check.c \
	compiler/lower/refusals.c \
	compiler/lower/reply.c \
	compiler/lower/shape.c \
	compiler/lower/spare_window.c \
	compiler/lower/state.h \
	compiler/lower/unspecified.c \
	compiler/lower/window.c \
	compiler/program/assemble.c \
	compiler/program/builder.c \
	compiler/program/builder.h \
	compiler/program/bytecode.c \
	compiler/program/flow.c \
	compiler/program/frame.c \
	compiler/program/frame.h \
	compiler/program/ir.c \
	compiler/program/ir.h \
	compiler/program/jumps.c \
	compiler/program/merge.c \
	compiler/program/optimize.c \
	compiler/program/phrases.c \
	compiler/program/pool.c \
	compiler/program/pool.h \
	compiler/program/propagate.c \
	compiler/program/runs.c \
	compiler/program/shorten.c \
	compiler/program/shrink.h \
	compiler/program/stack_code.h \
	compiler/program/table.c \
	compiler/program/table.h \
	compiler/statements/animate.c \
	compiler/statements/blob.c \
	compiler/statements/command.c \
	compiler/statements/control.c \
	compiler/statements/dma.c \
	compiler/statements/draw.c \
	compiler/statements/futaba.c \
	compiler/statements/input.c \
	compiler/statements/shape.c \
	compiler/statements/statements.c \
	compiler/statements/statements.h \
	compiler/statements/support.c \
	compiler/statements/text.c \
	compiler/statements/touch_area.c \
	compiler/syntax/literal.c \
	compiler/syntax/parse.h \
	compiler/syntax/string.c \
	compiler/syntax/structure.c \
	compiler/syntax/syntax.h \
	compiler/syntax/tree.c \
	compiler/text/bdf.c \
	compiler/text/bidi.c \
	compiler/text/bidi.h \
	compiler/text/charmap.c \
	compiler/text/cluster.c \
	compiler/text/cluster.h \
	compiler/text/face.c \
	compiler/text/face.h \
	compiler/text/face_state.h \
	compiler/text/font_file.c \
	compiler/text/installed.c \
	compiler/text/installed.h \
	compiler/text/opentype.c \
	compiler/text/opentype.h \
	compiler/text/properties.c \
	compiler/text/properties.h \
	compiler/text/psf.c \
	compiler/text/raster_font.c \
	compiler/text/raster_font.h \
	compiler/text/render.c \
	compiler/text/shape.c \
	compiler/text/shape.h \
	compiler/text/wrap.c \
	compiler/text/wrap.h \
	compiler/typeset/cells.c \
	compiler/typeset/choice.c \
	compiler/typeset/compose.c \
	compiler/typeset/cut.c \
	compiler/typeset/direction.c \
	compiler/typeset/encoding.c \
	compiler/typeset/layout.c \
	compiler/typeset/letters.c \
	compiler/typeset/line.c \
	compiler/typeset/number.c \
	compiler/typeset/pen.c \
	compiler/typeset/repertoire.c \
	compiler/typeset/sizes.c \
	compiler/typeset/stamp.c \
	compiler/typeset/tables.c \
	compiler/typeset/translated.c \
	compiler/typeset/variable.c \
	compiler/typeset/typeset.h

dist_man_MANS += man/vfdc.1 man/vfd.5
