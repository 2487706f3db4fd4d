/* What the parts of the self-test share. */
#pragma once

#include "flasher/protocol/perform.h"
#include "flasher/selftest/scene.h"

enum verdict { VERDICT_UNTESTED, VERDICT_USUAL, VERDICT_OTHER, VERDICT_NEITHER };

struct finding {
    enum verdict verdict;
    const char *reason; /* why it is untested */
};

struct tester {
    struct connection *connection;
    struct performer performer;
    struct model model;  /* with the module's firmware and orientation */
    struct buffer facts; /* lines for the report */
    struct finding findings[READING_COUNT];
};

/* How to settle one open point. With both `measure` and `draw`, only a module that cannot reply is
 * drawn on. No check may depend on the reading of any other point. */
struct check {
    bool (*measure)(struct tester *tester, struct finding *finding, struct error *error);
    void (*draw)(struct scene *scene);
    /* Where the pictures do not say it all, what the owner sees under the usual reading. */
    const char *hint;
    bool writes;      /* it changes flash; without `measure`, flash_test settles it */
    bool initializes; /* it is about ESC @, so a macro that ESC @ starts would spoil it */
};

const struct check *check_for(enum reading reading);

static inline struct finding other_if(bool other)
{
    return (struct finding){other ? VERDICT_OTHER : VERDICT_USUAL};
}

/* measure.c */

/* Adds a line to the report. */
void add_fact(struct tester *tester, const char *name, const char *format, ...) PRINTF_LIKE(3);
/* Adds the status strings, the reply times and the size of the receive buffer. */
bool measure_facts(struct tester *tester, struct error *error);
/* Completes any query that lost its end, and waits until the module has answered all the rest.
 * Those replies are then in `connection->received`. */
bool collect_replies(struct connection *connection, struct error *error);

typedef bool measurement(struct tester *tester, struct finding *finding, struct error *error);
measurement measure_empty_scroll, measure_ending_byte, measure_ram_macro, measure_padding,
    measure_product, measure_register_mode, measure_rate_in_setup;

/* write.c */

/* Appends what the checks that write will destroy, and what they will put back. */
void describe_writes(const struct model *model, struct buffer *text);
/* True if they cannot put back everything. */
bool writes_destroy(const struct model *model);
/* Writes flash, to time that and to see what it does to the checksums. */
bool flash_test(struct tester *tester, struct error *error);
measurement measure_turned_size, measure_staged_switch;
