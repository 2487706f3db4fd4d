#include "tests/flasher/play.h"

#include "flasher/job.h"

#include <setjmp.h>

#include <cmocka.h>

struct error play(struct image image, int options, const struct exchange *exchanges)
{
    struct script script = script_start(exchanges, options & BUSY_LINE);
    struct connection connection = {&script.transport, &image.model, 38400,
                                    options & BROADCAST ? BROADCAST_ADDRESS : NO_ADDRESS,
                                    .timeout = 1000000};
    struct error error = {0};
    const bool ok =
        flash(&connection, (struct update_request){&image, .force = options & FORCE}, NULL, &error);
    assert_int_equal(ok, error.status == STATUS_DONE);
    script_finish(&script);
    connection_free(&connection);
    image_free(&image);
    return error;
}

void assert_done(struct error error)
{
    assert_string_equal(error.message, "");
}

void assert_failure(struct error error, enum status status, const char *message)
{
    assert_string_equal(error.message, message);
    assert_int_equal(error.status, status);
}

struct image with_live(struct image image, const char *hex)
{
    put_hex(&image.live, hex);
    return image;
}

struct image on_model(const char *name, struct image image)
{
    struct error error;
    assert_true(model_parse(name, &image.model, &error));
    return image;
}
