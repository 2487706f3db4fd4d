/* Runs the screen's program. Standard output stands in for the UART. */
#include "panel.h"
#include "vfd_runtime.h"

#include <stdio.h>
#include <time.h>

static size_t write_module(void *context, const uint8_t *bytes, size_t size)
{
    return fwrite(bytes, 1, size, context);
}

static uint32_t read_clock(void *context)
{
    (void)context;
    return (uint32_t)((uint64_t)clock() * 1000 / CLOCKS_PER_SEC);
}

int main(void)
{
    static int32_t memory[PANEL_PROGRAM_ALARM_WORDS];
    const struct vfd_host host = {.write = write_module, .clock = read_clock, .context = stdout};
    struct vfd_runtime runtime;
    vfd_load(&runtime, &host, panel_program_alarm.bytes, panel_program_alarm.size, memory,
             PANEL_PROGRAM_ALARM_WORDS);
    vfd_set_extern(&runtime, PANEL_PROGRAM_ALARM_VAR_ZONE, 4);

    enum vfd_state state;
    do
        state = vfd_step(&runtime, 100);
    while (state == VFD_RUNNING || state == VFD_SLEEPING);
    return state == VFD_FINISHED && fflush(stdout) == 0 ? 0 : 1;
}
