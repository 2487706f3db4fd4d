/* A module on the bench: feeding it literal bytes, and checking what it shows and sends. */
#pragma once

#include "runtime/emulator/module.h"

#include <setjmp.h>

/* cmocka has a `fail` of its own. */
#undef fail
#include <cmocka.h>

/* The bytes of a string literal, which may hold NULs: an initialiser, and an expression. */
// clang-format off
#define WIRE(literal) {(const uint8_t *)(literal), sizeof(literal) - 1}
// clang-format on
#define LITERAL(literal) ((struct bytes)WIRE(literal))

#define TIMES_4(text) text text text text
#define TIMES_16(text) TIMES_4(TIMES_4(text))
#define TIMES_256(text) TIMES_16(TIMES_16(text))

#define MS(milliseconds) ((int64_t)(milliseconds)*1000)

#define SETUP_BEGIN "\x1F\x28\x65\x01IN"
#define SETUP_END "\x1F\x28\x65\x02OUT"

struct module *bench_module(const char *model);
/* Returns the module as its state file brings it back, and frees the old one. */
struct module *bench_reload(struct module *module);
/* Sends the bytes, and lets the module settle. */
void bench_send(struct module *module, struct bytes bytes);

void assert_text(const struct module *module, const char *expected);
/* `art` is the screen's top left, as in "#./.#". Everything else must be dark. Colours are r, g, b,
 * c, m and y, and 5 and A for the greys 555555h and AAAAAAh. */
void assert_dots(const struct module *module, const char *art);
void assert_pixel(const struct module *module, int x, int y, uint32_t color);
void assert_replies(struct module *module, struct bytes expected);
/* The only remark must contain `part`. With NULL there must be none. */
void assert_remark(const struct module *module, const char *part);
