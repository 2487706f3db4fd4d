/* Finding out which model is at the other end. */
#pragma once

#include "flasher/protocol/probe.h"

enum fact { FACT_PRODUCT, FACT_FIRMWARE, FACT_SWITCH_COLUMNS, FACT_SWITCH_ROWS, FACT_COUNT };

struct answer {
    bool given;
    char text[32]; /* printable, and without its padding */
};

/* Of two families that give the same status replies: GU-39xx, and its successor GU-3900B. */
enum series { SERIES_NOT_ASKED, SERIES_FIRST, SERIES_LATER };

/* What a protocol cannot ask for stays zero. */
struct identity {
    const struct protocol_ops *protocol;
    enum link link;
    int width, height; /* 0 if the reply is not a number */
    struct answer answers[FACT_COUNT];
    enum series series;
    char comment[COMMENT_SIZE + 1]; /* printable, and without its padding */
    bool has_autostart;
    uint8_t autostart; /* memory switch 19 */
};

/* Finds the module's protocol, and asks what it can tell about itself. This changes nothing in
 * flash. Like any byte, it ends a running macro, which clears its window. */
bool identify(struct connection *connection, enum expectation expectation,
              struct identity *identity, struct error *error);
/* Restarts the power-on macro that identifying ended, if there is one. Any byte sent afterwards
 * would end it again. */
bool restart_autostart_macro(struct connection *connection, const struct identity *identity,
                             struct error *error);
/* Returns the first model that fits, or else one that speaks the module's protocol. */
const struct model *likely_model(const struct connection *connection,
                                 const struct identity *identity);

/* Returns 162 for F162, or 0 if the module gave no such version. */
int identity_firmware(const struct identity *identity);
/* Returns false if the model, with its options, cannot have that version. */
bool model_with_firmware(const struct model *model, int firmware, struct model *result);
/* Returns `model` with the firmware version that the module gave, if the model has versions. */
struct model identity_model(const struct identity *identity, const struct model *model);
/* Fails unless the identity fits `model`. The message names both. */
bool identity_check(const struct identity *identity, const struct model *model,
                    struct error *error);
/* True if the module is of the other series than `model`, and would otherwise fit it. */
bool identity_is_other_series(const struct identity *identity, const struct model *model);
/* Appends the names of the models that fit, or else what is known: "an unknown 112x16 model". */
void identity_name(const struct identity *identity, struct buffer *text);
/* Appends a line for each fact. */
void identity_describe(const struct identity *identity, struct buffer *text);

/* Copies a reply into `text`, which is zeroed and has `room` bytes. Padding at either end is
 * dropped, and a byte that cannot be printed becomes '?'. */
void copy_printable(struct bytes data, char *text, size_t room);
