#include "runtime/vfdrun/player.h"

#include "runtime/vm/vfd_bytecode.h"

#include <inttypes.h>
#include <stdlib.h>

/* Running the program costs virtual time, in microseconds, so that even a loop that never waits
 * reaches the end of a run. The clock moves only after each burst of BURST microseconds, so that a
 * screen is seldom seen half drawn. */
enum { INSTRUCTION_COST = 1, WRITE_COST = 10, BYTES_PER_MICROSECOND = 16, BURST = 2000 };

/* One write can make the emulator redraw the whole screen. To keep a run short, writes cost more
 * once a program has made FLOOD_WRITES of them without sleeping, unless a baud rate limits them. */
enum { FLOOD_WRITES = 500, FLOOD_WRITE_COST = 1000 };

/* Replies that the program leaves unread beyond this are lost, as in a receiver that overruns. */
enum { INBOX_LIMIT = 1 << 20 };

/* On a line with a baud rate, the program's bytes wait in a transmit FIFO of this size. */
enum { FIFO_SIZE = 16 };

static void charge_time(struct player *player, int64_t time)
{
    player->busy_until += time;
    player->busy_total += time;
}

void player_collect_replies(struct player *player)
{
    struct buffer fresh = {0};
    module_take_replies(player->module, &fresh);
    if (player->replies)
        buffer_append(player->replies, buffer_bytes(&fresh));
    if (player->inbox_taken > player->inbox.size / 2) {
        buffer_consume(&player->inbox, player->inbox_taken);
        player->inbox_taken = 0;
    }
    if (player->has_started && player->inbox.size - player->inbox_taken < INBOX_LIMIT)
        buffer_append(&player->inbox, buffer_bytes(&fresh));
    buffer_free(&fresh);
}

/* Returns how many bytes a write can take now. A packet enters the FIFO whole. */
static size_t write_room(const struct module *module)
{
    if (module_baud(module) == 0)
        return module_is_busy(module) ? 0 : SIZE_MAX;
    const size_t room = FIFO_SIZE - MIN(FIFO_SIZE, module_unsent(module));
    return room > 0 && module_packet_address(module) != NO_ADDRESS ? PACKET_DATA_LIMIT : room;
}

static size_t write_module(void *context, const uint8_t *bytes, size_t size)
{
    struct player *player = context;
    struct module *module = player->module;
    const size_t room = write_room(module);
    if (room == 0)
        return 0;
    size = MIN(size, room);
    struct buffer wire = {0};
    packets_wrap(&wire, module_packet_address(module), (struct bytes){bytes, size});
    module_receive(module, buffer_bytes(&wire));
    buffer_free(&wire);
    module_run(module, module_time(module));
    player_collect_replies(player);

    player->writes++;
    const bool floods =
        module_baud(module) == 0 && player->writes - player->writes_at_last_sleep > FLOOD_WRITES;
    charge_time(player, floods ? FLOOD_WRITE_COST : WRITE_COST);
    charge_time(player, (int64_t)size / BYTES_PER_MICROSECOND);
    return size;
}

static int read_module(void *context)
{
    struct player *player = context;
    if (player->inbox_taken == player->inbox.size)
        return -1;
    player->reads++;
    return player->inbox.data[player->inbox_taken++];
}

static uint32_t read_clock(void *context)
{
    const struct player *player = context;
    return (uint32_t)(module_time(player->module) / 1000);
}

static void print_emit(void *context, int32_t id, int32_t value)
{
    struct player *player = context;
    snprintf(player->last_emit, sizeof player->last_emit, "emit %" PRId32 " %" PRId32, id, value);
    if (player->first_emits.count < player->emits_to_keep)
        APPEND(&player->first_emits, (struct emit){id, value});
    if (player->emits)
        fprintf(player->emits, "%s\n", player->last_emit);
    charge_time(player, WRITE_COST);
}

void player_load(struct player *player)
{
    const struct vfd_host host = {write_module, read_module, read_clock, print_emit, player};
    const struct buffer *code = &player->program->code;
    const size_t words = vfd_memory_words(code->data, code->size);
    player->memory = allocate(words + 1, sizeof *player->memory);
    if (vfd_load(&player->runtime, &host, code->data, code->size, player->memory, words))
        player->state = VFD_FAILED;
}

void player_free(struct player *player)
{
    free(player->memory);
    free(player->first_emits.items);
    buffer_free(&player->inbox);
}

bool player_has_ended(const struct player *player)
{
    return player->state == VFD_FINISHED || player->state == VFD_FAILED;
}

bool player_awaits_start(const struct player *player)
{
    return !player->has_started || (player->writes <= 1 && module_backlog(player->module) > 0);
}

int64_t player_next_due(const struct player *player)
{
    if (player_has_ended(player))
        return TIME_NEVER;
    const int64_t now = module_time(player->module);
    return MAX(MAX(player->wake_time, player->busy_until), now);
}

void player_wake(struct player *player)
{
    player->wake_time = 0;
}

static int64_t choose_wake_time(const struct player *player)
{
    const int64_t now = module_time(player->module);
    const int64_t deadline = (now / 1000 + vfd_time_left(&player->runtime)) * 1000;
    const int64_t module = module_next_due(player->module);
    switch (player->state) {
    case VFD_SLEEPING:
        return deadline;
    case VFD_AWAITING:
        return MIN(deadline, module);
    case VFD_BLOCKED:
        return module;
    default:
        return now;
    }
}

void player_step(struct player *player)
{
    const int64_t now = module_time(player->module);
    module_run(player->module, now);
    player_collect_replies(player);
    if (!player->has_started && module_backlog(player->module) > 0) {
        player->wake_time = module_next_due(player->module);
        return;
    }

    player->has_started = true;
    player->busy_until = now;
    do {
        player->state = vfd_step(&player->runtime, 1);
        charge_time(player, INSTRUCTION_COST);
    } while (player->state == VFD_RUNNING && player->busy_until < now + BURST);
    if (player->state == VFD_SLEEPING)
        player->writes_at_last_sleep = player->writes;
    player->wake_time = choose_wake_time(player);
}

/* Of a phrase only the last instruction can lead anywhere. Returns false for a damaged one. */
static bool decode_last(const struct vfd_code *code, uint32_t position,
                        struct vfd_instruction *instruction)
{
    instruction->next_part = 0;
    do {
        if (vfd_decode(code, position, instruction->next_part, instruction) != VFD_UNDAMAGED)
            return false;
    } while (instruction->next_part > 0);
    return true;
}

/* Looks for a reachable HALT. It follows every branch, and assumes that every call returns. */
bool player_can_finish(const struct player *player)
{
    const struct buffer *bytes = &player->program->code;
    struct vfd_code code;
    if (player_has_ended(player) || vfd_open(&code, bytes->data, bytes->size) != VFD_UNDAMAGED)
        return true;
    bool *seen = allocate(code.length, sizeof *seen);
    ARRAY(uint32_t) unexplored = {0};
    APPEND(&unexplored, 0);

    bool found = false;
    while (!found && unexplored.count > 0) {
        const uint32_t position = unexplored.items[--unexplored.count];
        struct vfd_instruction each;
        if (position >= code.length || seen[position] || !decode_last(&code, position, &each))
            continue;
        const enum vfd_operand operand = vfd_shape_of(each.opcode)->operand;
        seen[position] = true;
        found = each.opcode == VFD_OP_HALT;
        if (operand == VFD_OPERAND_JUMP || operand == VFD_OPERAND_FUNCTION)
            APPEND(&unexplored, each.k);
        if (each.opcode != VFD_OP_JUMP && each.opcode != VFD_OP_RETURN &&
            each.opcode != VFD_OP_LEAVE)
            APPEND(&unexplored, each.next);
    }
    free(unexplored.items);
    free(seen);
    return found;
}
