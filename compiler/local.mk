noinst_LIBRARIES += libcompiler.a libsyntax.a
bin_PROGRAMS += vfdc
COMPILER_LIBS = libcompiler.a libsyntax.a liblinker.a $(PICTURE_LIBS)

vfdc_SOURCES = compiler/vfdc.c
vfdc_LDADD = $(COMPILER_LIBS) $(VFD_LIBS)

compiler/asset/colors.$(OBJEXT): AM_CFLAGS += $(VECTORISE)

AM_CPPFLAGS += -DSTDLIB_FOLDER='"$(stdlibdir)"'

# What flex and bison write is not held to our warnings. A tarball carries it.
GENERATED_SYNTAX = compiler/syntax/lexer.c compiler/syntax/parser.c compiler/syntax/parser.h
libsyntax_a_SOURCES = $(GENERATED_SYNTAX)
libsyntax_a_CFLAGS = -std=c11 -Wall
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
	compiler/asset/gt_cp.c \
	compiler/asset/lc070.c \
	compiler/asset/pool.c \
	compiler/asset/pool.h \
	compiler/compile.c \
	compiler/compile.h \
	compiler/compiler.h \
	compiler/depend.c \
	compiler/depend.h \
	compiler/evaluate/ahead.c \
	compiler/evaluate/argument.c \
	compiler/evaluate/blob.c \
	compiler/evaluate/builtin.c \
	compiler/evaluate/call.c \
	compiler/evaluate/call.h \
	compiler/evaluate/declaration.c \
	compiler/evaluate/def.c \
	compiler/evaluate/evaluate.h \
	compiler/evaluate/expression.c \
	compiler/evaluate/format.c \
	compiler/evaluate/image.c \
	compiler/evaluate/item.c \
	compiler/evaluate/operand.c \
	compiler/evaluate/operator.c \
	compiler/evaluate/recipe.c \
	compiler/evaluate/recipe.h \
	compiler/evaluate/scope.c \
	compiler/evaluate/scope.h \
	compiler/evaluate/statement.c \
	compiler/evaluate/target.c \
	compiler/evaluate/value.c \
	compiler/evaluate/value.h \
	compiler/files.c \
	compiler/limits.c \
	compiler/lower/animate.c \
	compiler/lower/code.h \
	compiler/lower/control.c \
	compiler/lower/cursor.c \
	compiler/lower/delta.c \
	compiler/lower/draft.c \
	compiler/lower/draw.c \
	compiler/lower/emit.c \
	compiler/lower/finish.c \
	compiler/lower/layers.c \
	compiler/lower/lower.h \
	compiler/lower/modes.c \
	compiler/lower/override.c \
	compiler/lower/paint.c \
	compiler/lower/paint.h \
	compiler/lower/paint_color.c \
	compiler/lower/paint_dma.c \
	compiler/lower/paint_dots.c \
	compiler/lower/paint_layers.c \
	compiler/lower/paint_rows.c \
	compiler/lower/panel.c \
	compiler/lower/role.c \
	compiler/lower/role.h \
	compiler/lower/shape.c \
	compiler/lower/table.c \
	compiler/lower/tighten.c \
	compiler/program/build.c \
	compiler/program/bytecode.c \
	compiler/program/choice.c \
	compiler/program/control.c \
	compiler/program/declaration.c \
	compiler/program/flow.c \
	compiler/program/form.h \
	compiler/program/frame.c \
	compiler/program/frame.h \
	compiler/program/function.c \
	compiler/program/input.c \
	compiler/program/optimize.c \
	compiler/program/program.h \
	compiler/program/variable.c \
	compiler/program/window.c \
	compiler/report.c \
	compiler/syntax/literal.c \
	compiler/syntax/parse.h \
	compiler/syntax/structure.c \
	compiler/syntax/syntax.h \
	compiler/syntax/tree.c \
	compiler/text/cells.c \
	compiler/text/encoding.c \
	compiler/text/face.c \
	compiler/text/face.h \
	compiler/text/font.c \
	compiler/text/layout.c \
	compiler/text/letters.c \
	compiler/text/pen.c \
	compiler/text/stamp.c \
	compiler/text/statement.c \
	compiler/text/text.h \
	compiler/warning.c \
	compiler/warning.h

dist_man_MANS += man/vfdc.1 man/vfd.5
