/* Finding out what is at the other end. The product strings of real modules are not documented, so
 * a model is told by the size that it reports and by which queries it answers. LC070 reports no
 * size, and is told by having a comment. */
#pragma once

#include "flasher/protocol/probe.h"

enum fact { FACT_PRODUCT, FACT_FIRMWARE, FACT_SWITCH_COLUMNS, FACT_SWITCH_ROWS, FACT_COUNT };

struct answer {
    bool given;
    char text[32]; /* printable, and without its padding */
};

/* What a protocol cannot ask for stays zero. */
struct identity {
    const struct protocol_ops *protocol;
    enum link link;
    int width, height; /* 0 if the reply is not a number */
    struct answer answers[FACT_COUNT];
    char comment[COMMENT_SIZE + 1]; /* printable, and without its padding */
    bool has_autostart;
    uint8_t autostart; /* memory switch 19 */
};

/* Changes nothing that is stored. Like any byte, it ends a running macro and clears its window. */
bool identify(struct connection *connection, enum expectation expectation,
              struct identity *identity, struct error *error);
/* Starts the power-on macro again, if there is one. Nothing may be sent afterwards. */
bool restart_autostart_macro(struct connection *connection, const struct identity *identity,
                             struct error *error);
/* Returns the first model that fits, or else one that speaks the module's protocol. */
const struct model *likely_model(const struct connection *connection,
                                 const struct identity *identity);

/* Returns 162 for F162, or 0 if the module gave no such version. */
int identity_firmware(const struct identity *identity);
/* Returns `model` with the firmware that the module gave, where the model has versions. */
struct model identity_model(const struct identity *identity, const struct model *model);
/* Fails, naming both, unless it fits. */
bool identity_check(const struct identity *identity, const struct model *model,
                    struct error *error);
/* Appends the names of the models that fit, or else what is known: "an unknown 112x16 model". */
void identity_name(const struct identity *identity, struct buffer *text);
/* Appends a line for each fact. */
void identity_describe(const struct identity *identity, struct buffer *text);

/* Copies a reply into `text`, which is zeroed and has `room` bytes. Padding at either end is
 * dropped, and a byte that cannot be printed becomes '?'. */
void copy_printable(struct bytes data, char *text, size_t room);
