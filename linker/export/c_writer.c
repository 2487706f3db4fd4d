/* Writes the start and end of a C file, and makes valid, distinct C names for the source's items.
 * A name starts with the file's name and the item's kind, so it cannot be a keyword or reserved. */
#include "linker/export/c_writer.h"

#include "lib/support/file.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

static const char declarations[] =
    "#include <stddef.h>\n"
    "#include <stdint.h>\n"
    "\n"
    "#ifndef VFD_STREAM_DECLARED\n"
    "#define VFD_STREAM_DECLARED\n"
    "/* After the first `offset` bytes, the host sends nothing for this long. */\n"
    "struct vfd_pause {\n"
    "    size_t offset;\n"
    "    uint32_t milliseconds;\n"
    "};\n"
    "\n"
    "/* Bytes to send to the module, obeying its busy line. */\n"
    "struct vfd_stream {\n"
    "    const uint8_t *bytes;\n"
    "    size_t size;\n"
    "    const struct vfd_pause *pauses;\n"
    "    size_t pause_count;\n"
    "};\n"
    "#endif\n";

static const char program_declarations[] =
    "\n"
    "#ifndef VFD_PROGRAM_CODE_DECLARED\n"
    "#define VFD_PROGRAM_CODE_DECLARED\n"
    "/* Bytecode for the runtime, and how many 32-bit words of memory it needs. */\n"
    "struct vfd_program_code {\n"
    "    const uint8_t *bytes;\n"
    "    size_t size;\n"
    "    size_t words;\n"
    "};\n"
    "#endif\n";

/* Returns the file's name, less its folders and extension, as the start of a C name. */
static char *c_prefix(const char *path)
{
    const char *name = path_base_name(path);
    struct buffer prefix = {0};
    if (!isalpha((unsigned char)*name))
        buffer_printf(&prefix, "vfd");
    for (; *name && *name != '.'; name++) {
        if (isalnum((unsigned char)*name))
            buffer_put(&prefix, (uint8_t)*name);
        else if (buffer_string(&prefix)[prefix.size - 1] != '_' && isalnum((unsigned char)name[1]))
            buffer_put(&prefix, '_');
    }
    return (char *)buffer_string(&prefix);
}

bool is_identifier(const char *name)
{
    const char *end = name;
    while (isalnum((unsigned char)*end) || *end == '_')
        end++;
    return end > name && *end == '\0' && !isdigit((unsigned char)*name);
}

bool symbol_is_exported(const struct symbol *symbol)
{
    return !symbol->is_local && symbol->kind != SYMBOL_SETUP && is_identifier(symbol->name);
}

static char *keep(struct c_writer *writer, char *text)
{
    APPEND(&writer->strings, text);
    return text;
}

static char *in_capitals(struct c_writer *writer, const char *name)
{
    char *capitals = keep(writer, copy_string(name));
    for (char *letter = capitals; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    return capitals;
}

static void note_spelling(struct c_writer *writer, struct map *spellings, const char *name)
{
    const struct bytes key = bytes_of_string(in_capitals(writer, name));
    const char *other = map_get(spellings, key);
    map_put(spellings, key,
            keep(writer, copy_string(other && strcmp(other, name) != 0 ? "" : name)));
}

/* Returns `name` in capitals. But names that differ only in case, such as `logo` and `Logo`, stay
 * as written: if one of them became LOGO, a new item could silently take over an old one's macros.
 */
static const char *macro_spelling(struct c_writer *writer, const struct map *spellings,
                                  const char *name)
{
    const char *capitals = in_capitals(writer, name);
    const char *only = map_get(spellings, bytes_of_string(capitals));
    return only && *only == '\0' ? name : capitals;
}

/* Takes ownership of `wanted`, and adds "_2", "_3" and so on if the name is taken. For example,
 * A_VAR_SIZE is both the variable `size` of a program `a`, and the size of a program `a_var`. */
static const char *unique(struct c_writer *writer, char *wanted)
{
    char *name = keep(writer, wanted);
    for (int number = 2; map_get(&writer->taken, bytes_of_string(name)); number++)
        name = keep(writer, format_string("%s_%d", wanted, number));
    map_put(&writer->taken, bytes_of_string(name), name);
    return name;
}

struct c_writer c_begin(const struct image *image, const struct export_options *options,
                        const char *role, struct buffer *out)
{
    char *prefix = options->prefix ? copy_string(options->prefix) : c_prefix(options->name);
    struct c_writer writer = {image, options, out, prefix, role};
    FOR_EACH (const struct symbol, symbol, &image->symbols) {
        if (symbol_is_exported(symbol))
            note_spelling(&writer, &writer.spellings, symbol->name);
    }
    buffer_printf(out, "/* Made by vfdtools for %s. Do not edit. */\n", image->model.name);
    writer.guard_offset = out->size;
    buffer_printf(out, "%s%s", declarations, image->programs.count > 0 ? program_declarations : "");
    buffer_printf(out, "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n");
    return writer;
}

/* panel.en.h and panel.de.h have the same prefix. The guard has a checksum of the contents too, so
 * that including the one does not hide the other. */
static void add_include_guard(struct c_writer *writer)
{
    struct buffer *out = writer->out;
    struct buffer body = buffer_copy(bytes_from(buffer_bytes(out), writer->guard_offset));
    const char *guard =
        keep(writer, format_string("VFD_%s_OF_%s_%08lX", writer->role, writer->prefix,
                                   crc32_z(0, body.data, body.size)));
    out->size = writer->guard_offset;
    buffer_printf(out, "#ifndef %s\n#define %s\n\n%s\n#endif\n", guard, guard,
                  buffer_string(&body));
    buffer_free(&body);
}

void c_end(struct c_writer *writer)
{
    buffer_printf(writer->out, "\n#ifdef __cplusplus\n}\n#endif\n");
    add_include_guard(writer);
    FOR_EACH (char *, text, &writer->strings)
        free(*text);
    free(writer->strings.items);
    free(writer->prefix);
    map_free(&writer->spellings);
    map_free(&writer->taken);
}

const char *c_stem(struct c_writer *writer, const char *kind, const char *name)
{
    return keep(writer,
                format_string("%s_%s%s%s", in_capitals(writer, writer->prefix), kind,
                              *name ? "_" : "", macro_spelling(writer, &writer->spellings, name)));
}

void c_define(struct c_writer *writer, const char *stem, const char *suffix)
{
    buffer_printf(writer->out, "#define %s", unique(writer, format_string("%s_%s", stem, suffix)));
}

void c_define_number(struct c_writer *writer, const char *stem, const char *suffix, int64_t value)
{
    c_define(writer, stem, suffix);
    buffer_printf(writer->out, " %" PRId64 "\n", value);
}

static void define_constant(struct c_writer *writer, const char *name, int32_t value)
{
    c_define(writer, c_stem(writer, "CONST", ""), name);
    if (value == INT32_MIN)
        buffer_printf(writer->out, " (%" PRId32 " - 1)\n", value + 1);
    else
        buffer_printf(writer->out, value < 0 ? " (%" PRId32 ")\n" : " %" PRId32 "\n", value);
}

/* Each source has its own constants. Several may declare one name, by including the same file. */
void c_define_constants(struct c_writer *writer)
{
    const struct constants *constants = &writer->image->constants;
    struct map spellings = {0};
    struct map firsts = {0};
    struct map disputed = {0};
    FOR_EACH (struct constant, each, constants) {
        const struct bytes name = bytes_of_string(each->name);
        const struct constant *first = map_get(&firsts, name);
        note_spelling(writer, &spellings, each->name);
        if (!first || first->value != each->value)
            map_put(first ? &disputed : &firsts, name, each);
    }
    buffer_printf(writer->out, "%s", constants->count > 0 ? "\n" : "");
    FOR_EACH (const struct constant, each, constants) {
        const struct bytes name = bytes_of_string(each->name);
        if (map_get(&firsts, name) != each || !is_identifier(each->name))
            continue;
        if (map_get(&disputed, name))
            buffer_printf(writer->out, "/* No %s: the sources give it different values. */\n",
                          each->name);
        else
            define_constant(writer, macro_spelling(writer, &spellings, each->name), each->value);
    }
    map_free(&spellings);
    map_free(&firsts);
    map_free(&disputed);
}

/* The source declares its constants too: in C++, one without `extern` has internal linkage. */
static const char *declare(struct c_writer *writer, const char *type, const char *kind,
                           const char *name)
{
    const char *constant = unique(writer, format_string("%s_%s%s", writer->prefix, kind, name));
    buffer_printf(writer->out, "extern const struct %s %s;\n", type, constant);
    return constant;
}

const char *c_declare_stream(struct c_writer *writer, const char *kind, const char *name)
{
    return declare(writer, "vfd_stream", kind, name);
}

size_t c_program_words(const struct program *program)
{
    return MAX((size_t)program->notes.memory_words + (size_t)program->notes.stack_words, 1);
}

/* The indices are defined first, so that no size can take the name of one. */
static void define_externs(struct c_writer *writer, const char *stem, const struct program *program)
{
    struct program_externs externs = program_externs(buffer_bytes(&program->code), &program->notes);
    struct map spellings = {0};
    FOR_EACH (const struct program_extern, each, &externs)
        note_spelling(writer, &spellings, each->name);
    FOR_EACH (const struct program_extern, each, &externs) {
        if (is_identifier(each->name))
            c_define_number(writer, stem, macro_spelling(writer, &spellings, each->name),
                            each->index);
    }
    FOR_EACH (const struct program_extern, each, &externs) {
        const char *name = macro_spelling(writer, &spellings, each->name);
        if (is_identifier(each->name))
            c_define_number(writer, keep(writer, format_string("%s_%s", stem, name)), "SIZE",
                            each->size);
    }
    map_free(&spellings);
    free(externs.items);
}

const char *c_declare_program(struct c_writer *writer, const struct program *program)
{
    const char *stem = c_stem(writer, "PROGRAM", program->name);
    c_define_number(writer, stem, "SIZE", (int64_t)program->code.size);
    c_define_number(writer, stem, "WORDS", (int64_t)c_program_words(program));
    define_externs(writer, keep(writer, format_string("%s_VAR", stem)), program);
    return declare(writer, "vfd_program_code", "program_", program->name);
}
