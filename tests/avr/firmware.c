/* Firmware for an ATmega328P at 16 MHz, which runs the program PROGRAM on its UART. With IN_RAM it
 * runs a copy of the bytecode, as firmware does that gets it from an EEPROM. */
#include "panel.h"
#include "vfd_runtime.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/pgmspace.h>
#include <util/atomic.h>

static volatile uint32_t milliseconds;

ISR(TIMER0_COMPA_vect)
{
    milliseconds++;
}

static size_t uart_write(void *context, const uint8_t *bytes, size_t size)
{
    if (!(UCSR0A & 1 << UDRE0))
        return 0;
    UDR0 = bytes[0];
    return 1;
}

static int uart_read(void *context)
{
    return UCSR0A & 1 << RXC0 ? UDR0 : -1;
}

static uint32_t read_clock(void *context)
{
    uint32_t now;
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
    {
        now = milliseconds;
    }
    return now;
}

static void start_hardware(void)
{
    UBRR0 = 8; /* 115,200 baud */
    UCSR0B = 1 << RXEN0 | 1 << TXEN0;
    TCCR0A = 1 << WGM01;
    TCCR0B = 1 << CS01 | 1 << CS00; /* 250 counts to a millisecond */
    OCR0A = 249;
    TIMSK0 = 1 << OCIE0A;
    sei();
}

int main(void)
{
    static const struct vfd_host host = {uart_write, uart_read, read_clock};
    static struct vfd_runtime runtime;
    static int32_t memory[WORDS];
    const uint8_t *bytes = PROGRAM.bytes;
#ifdef IN_RAM
    static uint8_t copy[SIZE];
    bytes = memcpy_P(copy, bytes, SIZE);
#endif

    start_hardware();
    vfd_load(&runtime, &host, bytes, SIZE, memory, WORDS);
#ifdef PANEL_PROGRAM_WIDE_VAR_TITLE
    static const int32_t levels[] = {70000, -70000, INT32_MIN};
    vfd_set_extern(&runtime, PANEL_PROGRAM_WIDE_VAR_SEED, 123456789);
    vfd_set_array(&runtime, PANEL_PROGRAM_WIDE_VAR_LEVELS, 1, levels, 3);
    vfd_set_string(&runtime, PANEL_PROGRAM_WIDE_VAR_TITLE, "Grüße aus Köln");
#endif
    while (vfd_step(&runtime, 100) < VFD_FINISHED)
        continue;
    return 0;
}
