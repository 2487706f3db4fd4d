/* Runs firmware on simavr's ATmega328P, and plays the module's side of a conversation on its UART.
 *
 * Usage: simulate FIRMWARE.elf <CONVERSATION
 *
 * A line "> 1F" is a byte that the firmware must send next, and "< 10" one that it is then sent. */
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { FREQUENCY = 16000000, SECONDS_LIMIT = 30 };

struct conversation {
    avr_irq_t *receiver;
    long expected; /* the firmware's next byte; -1 at the end */
    unsigned long matched;
    bool differs;
};

/* Sends the replies that are due, up to the firmware's next byte. */
static void advance(struct conversation *conversation)
{
    char line[16];
    while (fgets(line, sizeof line, stdin)) {
        conversation->expected = strtol(line + 1, NULL, 16);
        if (line[0] == '>')
            return;
        avr_raise_irq(conversation->receiver, (uint32_t)conversation->expected);
    }
    conversation->expected = -1;
}

static void hear(avr_irq_t *irq, uint32_t byte, void *context)
{
    struct conversation *conversation = context;
    conversation->differs = byte != conversation->expected;
    if (conversation->differs) {
        fprintf(stderr, "simulate: byte %lu is %02X, not %02lX\n", conversation->matched, byte,
                conversation->expected);
        return;
    }
    conversation->matched++;
    advance(conversation);
}

int main(int argc, char **argv)
{
    elf_firmware_t firmware = {.frequency = FREQUENCY};
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    if (argc != 2 || !avr || elf_read_firmware(argv[1], &firmware) != 0)
        return 2;
    avr_init(avr);
    avr_load_firmware(avr, &firmware);

    /* By default simavr prints what is sent, and sleeps while firmware polls. */
    uint32_t flags = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
    const uint32_t uart = AVR_IOCTL_UART_GETIRQ('0');
    struct conversation conversation = {avr_io_getirq(avr, uart, UART_IRQ_INPUT)};
    avr_irq_register_notify(avr_io_getirq(avr, uart, UART_IRQ_OUTPUT), hear, &conversation);

    advance(&conversation);
    while (conversation.expected >= 0 && !conversation.differs &&
           avr->cycle < (avr_cycle_count_t)SECONDS_LIMIT * FREQUENCY && avr_run(avr) < cpu_Done)
        continue;
    const bool is_complete = conversation.expected < 0 && conversation.matched > 0;
    printf("%lu bytes as vfdrun sends them%s\n", conversation.matched,
           is_complete ? "" : ", and not the rest");
    return !is_complete;
}
