/* Writes a stream as source that compiles back to the same bytes. Each command becomes its own
 * statement, so a picture or a macro appears as the command that stores it, not as a declaration.
 */
#include "lib/os/text.h"
#include "lib/target/encode.h"
#include "lib/target/packet.h"
#include "linker/dump/annotate.h"
#include "linker/dump/unparse.h"

enum {
    BYTES_ON_SAME_LINE = 16,
    BYTES_PER_LINE = 24,
    LITERAL_LIMIT = 10000 * BYTES_PER_LINE, /* keeps the text of a literal under 1 MB */
};

/* "GU-7000,width=112" becomes `target "GU-7000" (width: 112, exact: true);`. */
static void write_target(const struct model *model, struct buffer *out)
{
    struct buffer description = {0};
    model_describe(model, &description);
    char *rest = (char *)buffer_string(&description);
    buffer_printf(out, "target \"%s\" (", os_next_field(&rest, ","));
    while (rest) {
        const char *name = os_next_field(&rest, "=");
        const char *value = os_next_field(&rest, ",");
        buffer_printf(out, "%s: %s, ", name, value);
    }
    buffer_printf(out, "exact: true);\n\n");
    buffer_free(&description);
}

/* `follows` says that an argument comes before it. */
static void write_data(struct bytes data, bool follows, struct buffer *out)
{
    const bool is_short = data.size <= BYTES_ON_SAME_LINE;
    for (size_t i = 0; i < data.size; i += BYTES_PER_LINE) {
        if (i % LITERAL_LIMIT != 0)
            buffer_printf(out, "\n      ");
        else if (is_short)
            buffer_printf(out, "%sx\"", follows ? ", " : "");
        else
            buffer_printf(out, "%s\n    x\"", i > 0 ? "\"," : follows ? "," : "");
        buffer_put_hex(out, bytes_slice(data, i, BYTES_PER_LINE));
    }
    if (data.size > 0)
        buffer_put(out, '"');
}

/* True if `text` would send these codes as they are, without first selecting a character set. */
static bool is_plain(struct bytes codes)
{
    for (size_t i = 0; i < codes.size; i++) {
        if (codes.data[i] < ' ' || codes.data[i] > '~' || international_code_varies(codes.data[i]))
            return false;
    }
    return true;
}

/* True if, in `place`, the command's own statement compiles to the bytes of the entry. */
static bool has_statement(const struct model *model, const struct entry *entry, enum place place)
{
    const struct command *command = entry->decoded.command;
    const struct arguments *arguments = &entry->decoded.arguments;
    if (entry->decoded.kind != DECODED_COMMAND || command->no_statement ||
        (command->forbidden & place))
        return false;
    FOR_EACH_PARAMETER (parameter, command) {
        if (!value_unparses_exactly(model, parameter, parameter_get(parameter, arguments)))
            return false;
    }
    struct buffer again = {0};
    struct error error;
    const bool same =
        encode_command(&again, &(struct context){.model = model}, command, arguments, &error) &&
        bytes_equal(buffer_bytes(&again), entry->bytes);
    buffer_free(&again);
    return same;
}

static void write_command(const struct annotation *annotation, const struct decoded *decoded,
                          struct buffer *out)
{
    const struct bytes data = decoded->arguments.data;
    buffer_printf(out, "%s(", decoded->command->name);
    const bool follows =
        unparse_arguments(&annotation->dump->model, decoded->command, &decoded->arguments, out) > 0;
    if (annotation->has_text && is_plain(data)) {
        buffer_printf(out, "%s", follows ? ", " : "");
        unparse_string(data, out);
    } else {
        write_data(data, follows, out);
    }
}

static void write_statement(const struct annotation *annotation, const struct entry *entry,
                            enum place place, struct buffer *out)
{
    const bool is_text = entry->decoded.kind == DECODED_CHARACTER;
    const bool is_named = has_statement(&annotation->dump->model, entry, place);
    if (is_named) {
        write_command(annotation, &entry->decoded, out);
    } else if (entry->pause) {
        buffer_printf(out, "wait(%dms", entry->pause->milliseconds);
    } else if (is_text && is_plain(entry->bytes)) {
        buffer_printf(out, "text(");
        unparse_string(entry->bytes, out);
    } else {
        buffer_printf(out, "%s(", is_text ? "characters" : "raw");
        write_data(entry->bytes, false, out);
    }
    buffer_printf(out, ");");

    const char *lead = " // ";
    if (annotation->has_text && !is_plain(is_text ? entry->bytes : entry->decoded.arguments.data)) {
        buffer_printf(out, "%s", lead);
        unparse_string(buffer_bytes(&annotation->text), out);
        lead = " ";
    } else if (!is_named && entry->decoded.kind == DECODED_COMMAND) {
        buffer_printf(out, "%s", lead);
        describe_entry(annotation, entry, out);
        lead = " ";
    }
    describe_remarks(annotation, entry, lead, out);
    buffer_put(out, '\n');
}

/* Lists a macro's commands in a comment. This overwrites `annotation`. */
static void comment_on_body(struct annotation *annotation, const struct segment *segment,
                            struct walk walk, struct buffer *out)
{
    buffer_printf(out, "// The data of this macro:\n");
    for (struct entry entry; walk_next(&walk, &entry);) {
        annotate(annotation, segment, &walk, &entry);
        buffer_printf(out, "//     ");
        describe_entry(annotation, &entry, out);
        describe_remarks(annotation, &entry, "  ", out);
        buffer_put(out, '\n');
    }
}

/* Warns of the first command that the compiler would refuse even in `raw`. It decodes the bytes as
 * the compiler does: as a module with no user window. */
static void check_compiles(struct dump *dump, struct bytes stream)
{
    const struct context context = {.model = &dump->model};
    for (size_t offset = 0; offset < stream.size;) {
        const struct decoded decoded = decode(&context, bytes_from(stream, offset));
        if (decoded.kind == DECODED_COMMAND && decoded.command->no_statement) {
            dump_warn(dump, "the source will not compile: at 0x%zX is '%s', which vfdc never sends",
                      offset, decoded.command->name);
            return;
        }
        offset += decoded.size;
    }
}

static void write_preamble(const struct dump *dump, struct buffer *out)
{
    FOR_EACH (char *const, warning, &dump->warnings)
        buffer_printf(out, "// Warning: %s.\n", *warning);
    if (dump->address != NO_ADDRESS)
        buffer_printf(out, "// This came in packets, for address %d.\n", dump->address);
    for (size_t i = 1; i < dump->segments.count; i++)
        buffer_printf(out, "// Not in the stream: %s.\n", dump->segments.items[i].title);
    write_target(&dump->model, out);
}

void dump_source(struct dump *dump, struct buffer *out)
{
    const struct segment *segment = &dump->segments.items[0];
    const size_t start = out->size;
    check_compiles(dump, buffer_bytes(&segment->data));
    FOR_EACH (const struct program, program, &dump->image.programs)
        dump_warn(dump,
                  "program %s is left out: its source cannot be rebuilt from bytecode, which "
                  "--format listing shows",
                  program->name);
    write_preamble(dump, out);

    struct annotation annotation = {dump};
    struct walk walk = walk_segment(dump, segment);
    enum place place = IN_NORMAL_MODE; /* as the compiler sees it: every setup_begin succeeds */
    for (struct entry entry; walk_next(&walk, &entry);) {
        annotate(&annotation, segment, &walk, &entry);
        if (annotation.body == BODY_COMMANDS) {
            comment_on_body(&annotation, segment, walk_into_macro(&walk, &entry), out);
            annotate(&annotation, segment, &walk, &entry);
        }
        write_statement(&annotation, &entry, place, out);
        if (entry_operation(&entry) == OP_SETUP_BEGIN)
            place = IN_SETUP_MODE;
        else if (entry_operation(&entry) == OP_SETUP_END)
            place = IN_NORMAL_MODE;
    }
    annotation_free(&annotation);

    if (out->size - start > SOURCE_SIZE_LIMIT)
        dump_warn(dump, "the source will not compile: it has %zu bytes, and vfdc reads %d",
                  out->size - start, SOURCE_SIZE_LIMIT);
}
