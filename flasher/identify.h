/* Finding out what is at the other end. The product strings of real modules are not documented, so
 * a model is told by the size that it reports and by which queries it answers. */
#pragma once

#include "flasher/connection.h"

enum fact { FACT_PRODUCT, FACT_FIRMWARE, FACT_SWITCH_COLUMNS, FACT_SWITCH_ROWS, FACT_COUNT };

struct answer {
    bool given;
    char text[32]; /* printable, and without its padding */
};

struct identity {
    int width, height; /* 0 if the reply is not a number */
    struct answer answers[FACT_COUNT];
    uint8_t autostart; /* memory switch 19 */
};

/* Changes nothing that is stored. Like any byte, it ends a running macro and clears its window. */
bool identify(struct connection *connection, struct identity *identity, struct error *error);
/* Starts the power-on macro again, if there is one. Nothing may be sent afterwards. */
bool identify_undo(struct connection *connection, const struct identity *identity,
                   struct error *error);

bool identity_fits(const struct identity *identity, const struct model *model);
/* Appends the names of the models that fit, or else what is known: "an unknown 112x16 model". */
void identity_name(const struct identity *identity, struct buffer *text);
/* Appends a line for each fact. */
void identity_describe(const struct identity *identity, struct buffer *text);
