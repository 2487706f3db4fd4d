#include "flasher/update/leftovers.h"

struct leftovers leftovers_of(const struct image *image)
{
    const struct text_modes modes = slowest_text_modes(image);
    return (struct leftovers){image_hold(image), modes.may_scroll, modes.scroll_speed};
}

struct leftovers leftovers_merge(struct leftovers a, struct leftovers b)
{
    return (struct leftovers){hold_merge(a.hold, b.hold), a.may_scroll || b.may_scroll,
                              MAX(a.scroll_speed, b.scroll_speed)};
}

void leftovers_expect(struct performer *performer, struct leftovers leftovers)
{
    struct connection *connection = performer->connection;
    connection->hold = hold_merge(connection->hold, leftovers.hold);
    if (leftovers.may_scroll)
        burst_expect_scrolling(&performer->cutter, leftovers.scroll_speed);
}

static bool are_equal(struct leftovers a, struct leftovers b)
{
    return a.hold.busy_us == b.hold.busy_us && a.hold.sleeps == b.hold.sleeps &&
           a.may_scroll == b.may_scroll && a.scroll_speed == b.scroll_speed;
}

void leftovers_save(const char *path, struct leftovers leftovers)
{
    struct run_record record = record_load(path);
    if (are_equal(record.leftovers, leftovers))
        return;
    record.leftovers = leftovers;
    record_save(path, &record);
}
