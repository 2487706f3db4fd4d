#include "tests/flasher/script.h"

#include "tests/flasher/sample.h"

#include <setjmp.h>

#include <cmocka.h>

static void receive(struct script *script, uint8_t byte)
{
    const struct exchange *exchange = script->next;
    if (!exchange->expect) {
        fail_msg("%02X was sent after the end of the script", byte);
        return;
    }
    if (exchange->expect[0] == '\0')
        return;
    if (script->now < script->busy_until)
        fail_msg("%s was sent to a busy module", exchange->expect);

    if (script->now < (int64_t)exchange->at_ms * 1000)
        fail_msg("%s was sent too soon", exchange->expect);
    if (exchange->baud != 0)
        assert_int_equal(script->baud, exchange->baud);

    struct buffer expected = {0};
    put_hex(&expected, exchange->expect);
    buffer_put(&script->received, byte);
    if (!bytes_start_with(buffer_bytes(&expected), buffer_bytes(&script->received)))
        fail_msg("%02X was sent as byte %zu of %s", byte, script->received.size, exchange->expect);

    if (script->received.size == expected.size) {
        put_hex(&script->replies, exchange->reply ? exchange->reply : "");
        script->busy_until = script->now + exchange->busy_ms * 1000;
        script->received.size = 0;
        script->next++;
    }
    buffer_free(&expected);
}

static bool script_write(struct transport *self, struct bytes bytes, int64_t deadline,
                         struct error *error)
{
    for (size_t i = 0; i < bytes.size; i++)
        receive((struct script *)self, bytes.data[i]);
    return true;
}

/* A byte at a time, as a slow line would give them. */
static bool script_read(struct transport *self, struct buffer *input, int64_t deadline,
                        struct error *error)
{
    struct script *script = (struct script *)self;
    if (script->replies.size == 0 || script->busy_until > deadline) {
        script->now = deadline;
        return true;
    }
    script->now = MAX(script->now, script->busy_until);
    buffer_put(input, script->replies.data[0]);
    buffer_consume(&script->replies, 1);
    return true;
}

static bool script_read_busy(struct transport *self, bool *busy, struct error *error)
{
    const struct script *script = (struct script *)self;
    *busy = script->now < script->busy_until;
    return true;
}

static int64_t script_now(struct transport *self)
{
    return ((struct script *)self)->now;
}

static void script_sleep(struct transport *self, int64_t duration)
{
    ((struct script *)self)->now += duration;
}

static bool script_set_baud(struct transport *self, int baud, struct error *error)
{
    ((struct script *)self)->baud = baud;
    return true;
}

struct script script_start(const struct exchange *exchanges, bool has_busy_line)
{
    return (struct script){
        .transport = {script_write, script_read, has_busy_line ? script_read_busy : NULL,
                      script_now, script_sleep, .write_limit = 1, .set_baud = script_set_baud},
        .next = exchanges,
    };
}

void script_finish(struct script *script)
{
    if (script->next->expect && script->next->expect[0] != '\0')
        fail_msg("%s was never sent", script->next->expect);
    buffer_free(&script->received);
    buffer_free(&script->replies);
}
