/* Draws a stored picture by name. Standard output stands in for the UART. */
#include "panel.h"

#include <stdio.h>

static void show_level(int drops)
{
    for (int i = 0; i < drops; i++) {
        const uint8_t draw[] = {PANEL_IMAGE_DROP_DRAW_AT(i * (PANEL_IMAGE_DROP_WIDTH + 1), 0)};
        fwrite(draw, 1, sizeof draw, stdout);
    }
}

int main(void)
{
    show_level(3);
    return fflush(stdout) == 0 ? 0 : 1;
}
