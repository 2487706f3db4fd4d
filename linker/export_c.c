/* An image as C source for the host's firmware: its streams and its programs. */
#include "linker/export.h"

#include "lib/image/plan.h"
#include "lib/support/file.h"
#include "lib/target/packet.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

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

/* A stream while it is gathered. */
struct c_stream {
    struct buffer bytes;
    struct buffer pauses; /* as C */
    size_t pause_count;
};

struct c_writer {
    const struct export_options *options;
    struct buffer *out;
    char *prefix;
    int array_count;
    ARRAY(char *) macros; /* those defined so far */
};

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

static void gather(const struct c_writer *writer, struct c_stream *stream, struct bytes bytes,
                   int32_t pause_ms)
{
    packets_wrap(&stream->bytes, writer->options->address, bytes);
    if (pause_ms > 0) {
        buffer_printf(&stream->pauses, "    {%zu, %d},\n", stream->bytes.size, pause_ms);
        stream->pause_count++;
    }
}

static void put_array(struct buffer *out, int number, struct bytes bytes)
{
    enum { BYTES_PER_LINE = 12 };
    buffer_printf(out, "static const uint8_t bytes%d[] = {", number);
    for (size_t i = 0; i < bytes.size; i++)
        buffer_printf(out, "%s0x%02X,", i % BYTES_PER_LINE ? " " : "\n    ", bytes.data[i]);
    buffer_printf(out, "\n};\n");
}

/* Writes the stream under the name PREFIX_`kind``name`, and frees it. */
static void put_stream(struct c_writer *writer, const char *kind, const char *name,
                       struct c_stream *stream)
{
    struct buffer *out = writer->out;
    const int number = ++writer->array_count;
    buffer_put(out, '\n');
    if (stream->bytes.size > 0)
        put_array(out, number, buffer_bytes(&stream->bytes));
    if (stream->pause_count > 0)
        buffer_printf(out, "static const struct vfd_pause pauses%d[] = {\n%s};\n", number,
                      buffer_string(&stream->pauses));

    /* Without the declaration, C++ would keep a constant to itself. */
    buffer_printf(out, "extern const struct vfd_stream %s_%s%s;\n", writer->prefix, kind, name);
    buffer_printf(out, "const struct vfd_stream %s_%s%s = {", writer->prefix, kind, name);
    if (stream->bytes.size > 0)
        buffer_printf(out, "bytes%d, %zu, ", number, stream->bytes.size);
    else
        buffer_printf(out, "NULL, 0, ");
    if (stream->pause_count > 0)
        buffer_printf(out, "pauses%d, %zu};\n", number, stream->pause_count);
    else
        buffer_printf(out, "NULL, 0};\n");
    buffer_free(&stream->bytes);
    buffer_free(&stream->pauses);
}

static void put_plan(struct c_writer *writer, const struct plan *plan)
{
    struct c_stream flash = {0};
    struct c_stream live = {0};
    FOR_EACH (const struct step, step, &plan->steps) {
        if (step->kind != STEP_VERIFY)
            gather(writer, step->kind == STEP_LIVE ? &live : &flash, buffer_bytes(&step->send),
                   step->busy_ms + step->pause_ms);
    }
    put_stream(writer, "flash", "", &flash);
    put_stream(writer, "live", "", &live);
}

static void put_kept_stream(struct c_writer *writer, const struct named_bytes *item)
{
    struct c_stream stream = {0};
    size_t sent = 0;
    FOR_EACH (const struct pause, pause, &item->pauses) {
        gather(writer, &stream,
               bytes_slice(buffer_bytes(&item->data), sent, (size_t)pause->offset - sent),
               pause->milliseconds);
        sent = (size_t)pause->offset;
    }
    gather(writer, &stream, bytes_from(buffer_bytes(&item->data), sent), 0);
    put_stream(writer, "macro_", item->name, &stream);
}

/* Defines PREFIX_PROGRAM_NAME_`kind``name`, in capitals. */
static void put_macro(struct c_writer *writer, const struct program *program, const char *kind,
                      const char *name, size_t value)
{
    char *macro = format_string("%s_program_%s_%s%s", writer->prefix, program->name, kind, name);
    for (char *letter = macro; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    buffer_printf(writer->out, "#define %s %zu\n", macro, value);
    APPEND(&writer->macros, macro);
}

static void put_program(struct c_writer *writer, const struct program *program)
{
    const struct program_notes *notes = &program->notes;
    const size_t words = (size_t)notes->memory_words + (size_t)notes->stack_words;
    struct buffer *out = writer->out;
    const int number = ++writer->array_count;
    buffer_put(out, '\n');
    put_macro(writer, program, "size", "", program->code.size);
    /* C has no array of 0 words. */
    put_macro(writer, program, "words", "", MAX(words, 1));
    for (size_t i = 0; i < notes->externs.count; i++)
        put_macro(writer, program, "var_", notes->externs.items[i], i);
    put_array(out, number, buffer_bytes(&program->code));
    buffer_printf(out, "extern const struct vfd_program_code %s_program_%s;\n", writer->prefix,
                  program->name);
    buffer_printf(out, "const struct vfd_program_code %s_program_%s = {bytes%d, %zu, %zu};\n",
                  writer->prefix, program->name, number, program->code.size, MAX(words, 1));
}

static bool check_macros(const struct c_writer *writer, struct error *error)
{
    FOR_EACH (char *const, macro, &writer->macros) {
        for (char *const *earlier = writer->macros.items; earlier < macro; earlier++) {
            if (strcmp(*earlier, *macro) != 0)
                continue;
            error_set(error, STATUS_BAD_INPUT, "two names would both be %s in C", *macro);
            return fail_note(error, "rename one of the programs or extern variables");
        }
    }
    return true;
}

bool export_c(const struct image *image, const struct export_options *options, struct buffer *out,
              struct error *error)
{
    struct plan plan;
    if (!plan_make(image, &plan, error))
        return false;

    struct c_writer writer = {options, out, c_prefix(options->name)};
    buffer_printf(out, "/* Made by vfdtools for %s. Do not edit. */\n%s", image->model.name,
                  declarations);
    if (image->programs.count > 0)
        buffer_printf(out, "%s", program_declarations);
    buffer_printf(out, "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n");
    put_plan(&writer, &plan);
    FOR_EACH (const struct named_bytes, item, &image->streams)
        put_kept_stream(&writer, item);
    FOR_EACH (const struct program, program, &image->programs)
        put_program(&writer, program);
    buffer_printf(out, "\n#ifdef __cplusplus\n}\n#endif\n");

    const bool ok = check_macros(&writer, error);
    FOR_EACH (char *, macro, &writer.macros)
        free(*macro);
    free(writer.macros.items);
    free(writer.prefix);
    plan_free(&plan);
    return ok;
}
