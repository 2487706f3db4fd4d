/* Section numbers are those of the GU-D specification, DS-1900-0002. */
#include "lib/target/duration.h"

int64_t flash_write_us(size_t size)
{
    return FLASH_ERASE_US + (int64_t)(size * FLASH_WRITE_MS_PER_KB / 1024) * 1000;
}

int64_t duration_busy_us(struct duration duration)
{
    return duration.steps * duration.step_us;
}

/* Speed 0 is at once, speed 1 is two dots a tick, and speed n is n - 1 ticks a dot (5.2.2.4).
 * Assumed: so it is on a GU-39xx, whose table omits the number of dots at speed 1
 * (DS-954-0001 3.7.4.11). */
struct duration scroll_duration(const struct model *model, int32_t speed, int32_t dots)
{
    if (speed == 0)
        return (struct duration){1, 0, .step_dots = dots};
    if (speed == 1)
        return (struct duration){(dots + 1) / 2, model->tick_us, .step_dots = 2};
    return (struct duration){dots, model_ticks(model, speed - 1), .step_dots = 1};
}

/* Assumed: a command takes no time, unless it is one that waits. */
struct duration duration_none(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){0};
}

/* 5.1.1.3 */
struct duration duration_tab(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){.may_scroll = true};
}

struct duration duration_short_wait(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){1, model_ticks(model, arguments->time)};
}

/* 5.2.4.1 */
struct duration duration_long_wait(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){1, (int64_t)arguments->time * model->family->long_wait_us};
}

/* 5.2.4.2 */
struct duration duration_scroll(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){arguments->count, model_ticks(model, arguments->time)};
}

/* With a count of 0 the screen blinks while later commands are carried out (5.2.4.3). */
struct duration duration_blink(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){arguments->count,
                             model_ticks(model, arguments->on_time + arguments->off_time)};
}

struct duration duration_flash_write(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){.deaf_us = flash_write_us(arguments->data.size)};
}

struct duration duration_restart(const struct model *model, const struct arguments *arguments)
{
    return (struct duration){.deaf_us = RESTART_US};
}
