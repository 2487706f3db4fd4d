/* An image as C source for the host's firmware: its streams and its programs. */
#include "linker/export/c_writer.h"

#include "lib/image/plan.h"
#include "lib/target/packet.h"

static const char flash_attribute[] =
    "\n"
    "/* An AVR would copy a plain array to its RAM. The runtime reads bytecode from either. */\n"
    "#ifndef VFD_IN_FLASH\n"
    "#if defined(__AVR__) && !defined(__AVR_PM_BASE_ADDRESS__)\n"
    "#define VFD_IN_FLASH __attribute__((__progmem__))\n"
    "#else\n"
    "#define VFD_IN_FLASH\n"
    "#endif\n"
    "#endif\n";

/* A struct vfd_stream that is being built. */
struct c_stream {
    struct buffer bytes;
    struct buffer pauses; /* the text of their initializers */
    size_t pause_count;
};

static void add_bytes(const struct c_writer *writer, struct c_stream *stream, struct bytes bytes,
                      int32_t pause_ms)
{
    packets_wrap(&stream->bytes, writer->options->address, bytes);
    if (pause_ms > 0) {
        buffer_printf(&stream->pauses, "    {%zu, %d},\n", stream->bytes.size, pause_ms);
        stream->pause_count++;
    }
}

/* The arrays are named after their constant, so that one file can include several exports. */
static void put_array(const struct c_writer *writer, const char *constant, const char *place,
                      struct bytes bytes)
{
    enum { BYTES_PER_LINE = 12 };
    struct buffer *out = writer->out;
    buffer_printf(out, "static const uint8_t bytes_of_%s[]%s = {", constant, place);
    for (size_t i = 0; i < bytes.size; i++)
        buffer_printf(out, "%s0x%02X,", i % BYTES_PER_LINE ? " " : "\n    ", bytes.data[i]);
    /* C has no empty array. */
    buffer_printf(out, bytes.size > 0 ? "\n};\n" : "0};\n");
}

/* Writes the stream under the name PREFIX_`kind``name`, and frees it. */
static void put_stream(struct c_writer *writer, const char *kind, const char *name,
                       struct c_stream *stream)
{
    struct buffer *out = writer->out;
    buffer_put(out, '\n');
    const char *constant = c_declare_stream(writer, kind, name);
    if (stream->bytes.size > 0)
        put_array(writer, constant, "", buffer_bytes(&stream->bytes));
    if (stream->pause_count > 0)
        buffer_printf(out, "static const struct vfd_pause pauses_of_%s[] = {\n%s};\n", constant,
                      buffer_string(&stream->pauses));

    buffer_printf(out, "const struct vfd_stream %s = {", constant);
    if (stream->bytes.size > 0)
        buffer_printf(out, "bytes_of_%s, %zu, ", constant, stream->bytes.size);
    else
        buffer_printf(out, "NULL, 0, ");
    if (stream->pause_count > 0)
        buffer_printf(out, "pauses_of_%s, %zu};\n", constant, stream->pause_count);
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
        if (step->kind != STEP_VERIFY && step->kind != STEP_REWRITE)
            add_bytes(writer, step->kind == STEP_LIVE ? &live : &flash, buffer_bytes(&step->send),
                      step->busy_ms + step->pause_ms);
    }
    if (plan_rewrites(plan))
        buffer_printf(writer->out, "\n/* The pictures in FROM are not here: only vfdflash can "
                                   "write them to this model. */\n");
    put_stream(writer, "flash", "", &flash);
    put_stream(writer, "live", "", &live);
}

static void put_kept_stream(struct c_writer *writer, const struct named_bytes *item)
{
    struct c_stream stream = {0};
    size_t sent = 0;
    FOR_EACH (const struct pause, pause, &item->pauses) {
        add_bytes(writer, &stream,
                  bytes_slice(buffer_bytes(&item->data), sent, (size_t)pause->offset - sent),
                  pause->milliseconds);
        sent = (size_t)pause->offset;
    }
    add_bytes(writer, &stream, bytes_from(buffer_bytes(&item->data), sent), 0);
    put_stream(writer, "macro_", item->name, &stream);
}

static void put_program(struct c_writer *writer, const struct program *program)
{
    buffer_put(writer->out, '\n');
    const char *constant = c_declare_program(writer, program);
    put_array(writer, constant, " VFD_IN_FLASH", buffer_bytes(&program->code));
    buffer_printf(writer->out, "const struct vfd_program_code %s = {bytes_of_%s, %zu, %zu};\n",
                  constant, constant, program->code.size, c_program_words(program));
}

bool export_c(const struct image *image, const struct export_options *options, struct buffer *out,
              struct error *error)
{
    struct plan plan;
    if (!export_check_streams(image, error) || !plan_make(image, &plan, error))
        return false;

    struct c_writer writer = c_begin(image, options, "SOURCE", out);
    c_define_constants(&writer);
    put_plan(&writer, &plan);
    FOR_EACH (const struct named_bytes, item, &image->streams) {
        if (is_identifier(item->name))
            put_kept_stream(&writer, item);
    }
    if (image->programs.count > 0)
        buffer_printf(out, "%s", flash_attribute);
    FOR_EACH (const struct program, program, &image->programs) {
        if (is_identifier(program->name))
            put_program(&writer, program);
    }
    c_end(&writer);
    plan_free(&plan);
    return true;
}
