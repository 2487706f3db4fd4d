#include "tests/runtime/bench.h"

#include <string.h>

struct module *bench_module(const char *model)
{
    struct model parsed;
    struct error error;
    assert_true(model_parse(model, &parsed, &error));
    return module_create(&parsed);
}

struct module *bench_reload(struct module *module)
{
    struct buffer state = {0};
    struct error error;
    module_save(module, &state);
    module_free(module);
    module = module_load(buffer_bytes(&state), &error);
    assert_non_null(module);
    buffer_free(&state);
    return module;
}

void bench_send(struct module *module, struct bytes bytes)
{
    module_receive(module, bytes);
    module_settle(module);
}

void assert_text(const struct module *module, const char *expected)
{
    struct screen screen = module_screen(module);
    struct buffer text = {0};
    canvas_text(&screen.canvas, &text);
    assert_string_equal(buffer_string(&text), expected);
    buffer_free(&text);
    canvas_free(&screen.canvas);
}

static uint32_t color_of(char letter)
{
    static const char letters[] = "#rgbcmy5A";
    static const uint32_t colors[] = {PIXEL_LIT, 0xFF0000, 0x00FF00, 0x0000FF, 0x00FFFF,
                                      0xFF00FF,  0xFFFF00, 0x555555, 0xAAAAAA};
    const char *found = strchr(letters, letter);
    return found ? colors[found - letters] : PIXEL_DARK;
}

void assert_pixel(const struct module *module, int x, int y, uint32_t color)
{
    struct screen screen = module_screen(module);
    const uint32_t found = canvas_pixel(&screen.canvas, x, y);
    canvas_free(&screen.canvas);
    if (found != color)
        fail_msg("the pixel at %d, %d is %06X, not %06X", x, y, found, color);
}

void assert_dots(const struct module *module, const char *art)
{
    struct screen screen = module_screen(module);
    const uint32_t *pixel = screen.canvas.pixels;
    for (int y = 0; y < screen.canvas.height; y++) {
        const size_t width = strcspn(art, "/");
        for (size_t x = 0; x < (size_t)screen.canvas.width; x++, pixel++) {
            if (*pixel != (x < width ? color_of(art[x]) : PIXEL_DARK))
                fail_msg("the dot at %zu, %d is %06X", x, y, *pixel);
        }
        art += width + (art[width] == '/');
    }
    canvas_free(&screen.canvas);
}

void assert_replies(struct module *module, struct bytes expected)
{
    struct buffer replies = {0};
    struct buffer got = {0};
    struct buffer wanted = {0};
    module_take_replies(module, &replies);
    buffer_put_hex(&got, buffer_bytes(&replies));
    buffer_put_hex(&wanted, expected);
    assert_string_equal(buffer_string(&got), buffer_string(&wanted));
    buffer_free(&replies);
    buffer_free(&got);
    buffer_free(&wanted);
}

void assert_remark(const struct module *module, const char *part)
{
    const struct remark *first = module_remark(module, 0);
    const char *text = first ? first->text : "";
    if (!part || !strstr(text, part))
        assert_string_equal(text, part ? part : "");
    assert_null(module_remark(module, 1));
}
