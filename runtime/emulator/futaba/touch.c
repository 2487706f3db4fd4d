/* Touch areas and calibration (3.6.7, 3.6.35). The panel senses only one finger. */
#include "runtime/emulator/futaba/futaba.h"

#include <string.h>

enum { CALIBRATED = 0xA4, NOT_CALIBRATED = 0xFF, CROSS_COUNT = 5, CROSS_REACH = 40 };

/* Returns the square around the next cross.
 * Assumed: the crosses are 40 pixels in from the corners, in reading order, and then in the middle.
 * A touch counts if it is as near to its cross. */
static struct area next_cross(const struct futaba *self)
{
    const int index = self->calibration.touches;
    const int right = self->model->width - 2 * CROSS_REACH;
    const int bottom = self->model->height - 2 * CROSS_REACH;
    const bool is_last = index == CROSS_COUNT - 1;
    return (struct area){is_last ? right / 2 : index % 2 * right,
                         is_last ? bottom / 2 : index / 2 * bottom, 2 * CROSS_REACH,
                         2 * CROSS_REACH};
}

void futaba_show_calibration(const struct futaba *self, struct canvas *canvas)
{
    if (!self->calibration.runs)
        return;
    const struct area square = next_cross(self);
    const int x = square.x + CROSS_REACH;
    const int y = square.y + CROSS_REACH;
    const struct pen pen = canvas_pen(canvas);
    canvas_line(canvas, &pen, x - CROSS_REACH / 2, y, x + CROSS_REACH / 2, y);
    canvas_line(canvas, &pen, x, y - CROSS_REACH / 2, x, y + CROSS_REACH / 2);
}

/* After a failure the five touches are asked for again. */
static void calibrate_at(struct futaba *self, struct finger finger)
{
    struct calibration *calibration = &self->calibration;
    calibration->missed |= !area_holds(next_cross(self), finger.x, finger.y);
    if (++calibration->touches < CROSS_COUNT)
        return;
    buffer_put(&self->module->replies, calibration->missed ? NOT_CALIBRATED : CALIBRATED);
    *calibration = (struct calibration){.runs = calibration->missed};
}

/* Returns 0 outside every area. */
static int area_under(const struct futaba *self, struct finger finger)
{
    for (int i = 0; i < TOUCH_AREA_LIMIT; i++) {
        if (area_holds(self->settings.touch_areas[i], finger.x, finger.y))
            return i + 1;
    }
    return 0;
}

/* Assumed: a release names the area that was touched, and register mode reports neither. */
void futaba_sense(struct futaba *self)
{
    const struct finger finger = self->module->fingers[0];
    if (!self->model->has_touch_panel || finger.down == self->is_touched)
        return;
    self->is_touched = finger.down;
    if (finger.down)
        self->touched_area = area_under(self, finger);
    if (self->mode == IN_NORMAL_MODE)
        buffer_put(&self->module->replies,
                   (uint8_t)((finger.down ? AREA_TOUCHED : AREA_RELEASED) + self->touched_area));
    else if (self->calibration.runs && finger.down)
        calibrate_at(self, finger);
}

static void define_area(struct futaba *self, const struct arguments *arguments)
{
    self->settings.touch_areas[arguments->number - 1] =
        (struct area){arguments->x, arguments->y, arguments->width, arguments->height};
}

static void clear_areas(struct futaba *self, const struct arguments *arguments)
{
    memset(self->settings.touch_areas, 0, sizeof self->settings.touch_areas);
}

static void calibrate(struct futaba *self, const struct arguments *arguments)
{
    self->calibration = (struct calibration){.runs = true};
}

const struct futaba_handler futaba_touch_handlers[] = {
    {OP_TOUCH_AREA, define_area},
    {OP_CLEAR_TOUCH_AREAS, clear_areas},
    {OP_CALIBRATE, calibrate},
    {0},
};
