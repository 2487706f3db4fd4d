/* Flashing a scripted module, and what the scripts of several families share. */
#pragma once

#include "tests/flasher/sample.h"
#include "tests/flasher/script.h"

// clang-format off
#define SCRIPT(...) ((const struct exchange[]){__VA_ARGS__, {0}})

#define HAIL "00 1F 28 65 04 13"
#define ASK_AUTOSTART "1F 28 65 04 13"
#define ASK_WIDTH "1F 28 65 40 40"
#define STATUS "28 65 40 "
#define ASK_COMMENT "1B 60"
// clang-format on

enum { PLAIN = 0, BUSY_LINE = 1, FORCE = 2, BROADCAST = 4 };

/* Flashes the image and frees it. The status returned is STATUS_DONE after success. */
struct error play(struct image image, int options, const struct exchange *exchanges);
void assert_done(struct error error);
void assert_failure(struct error error, enum status status, const char *message);

struct image with_live(struct image image, const char *hex);
struct image on_model(const char *name, struct image image);
