/* lib/os, used from plain C11. It does without cmocka, so that it can also be run against musl. */
#include "lib/os/clock.h"
#include "lib/os/descriptor.h"
#include "lib/os/encoding.h"
#include "lib/os/path.h"
#include "lib/os/process.h"
#include "lib/os/signals.h"
#include "lib/os/terminal.h"
#include "lib/os/text.h"
#include "lib/os/thread.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) ((condition) ? (void)0 : fail_at(__LINE__, #condition))

/* Only a test that fails waits this long. */
enum { TIMEOUT = 60000000 };

static _Noreturn void fail_at(int line, const char *condition)
{
    fprintf(stderr, "%s:%d: expected %s\n", __FILE__, line, condition);
    exit(EXIT_FAILURE);
}

static bool equal(const char *text, const char *expected)
{
    return text && strcmp(text, expected) == 0;
}

static bool equal_then_free(char *text, const char *expected)
{
    const bool same = equal(text, expected);
    free(text);
    return same;
}

static void fields_may_be_empty_but_words_may_not(void)
{
    char fields[] = "a,,b";
    char *rest = fields;
    EXPECT(equal(os_next_field(&rest, ","), "a") && equal(os_next_field(&rest, ","), ""));
    EXPECT(equal(os_next_field(&rest, ","), "b") && !rest && !os_next_field(&rest, ","));

    char words[] = " a \tb ";
    rest = words;
    EXPECT(equal(os_next_word(&rest, " \t"), "a") && equal(os_next_word(&rest, " \t"), "b"));
    EXPECT(!os_next_word(&rest, " \t") && !os_next_word(&rest, " \t"));
}

static void text_is_compared_and_searched(void)
{
    EXPECT(os_equal_ignoring_case("Png", "pNG") && !os_equal_ignoring_case("png", "png2"));
    EXPECT(os_memory_contains("a\0bc", 4, "bc", 2) && !os_memory_contains("a\0bc", 3, "bc", 2));
    EXPECT(!os_memory_contains(NULL, 0, "a", 1) && os_memory_contains(NULL, 0, NULL, 0));

    static const char *const sorted[] = {"tty",    "ttyS2",   "ttyS10",  "ttyS10a", "ttyS19",
                                         "ttyS20", "ttyS100", "ttyUSB0", NULL};
    for (const char *const *a = sorted; *a; a++) {
        for (const char *const *b = sorted; *b; b++) {
            const int order = os_compare_naturally(*a, *b);
            EXPECT((order < 0) == (a < b) && (order > 0) == (a > b));
        }
    }
}

static void append(void *text, const void *piece, size_t size)
{
    strncat(text, piece, size);
}

static void conversion_stops_at_the_first_bad_byte(void)
{
    char text[16] = "";
    EXPECT(os_convert_encoding("UTF-8", "CP1252", "\x80", 1, append, text) && equal(text, "€"));
    EXPECT(!os_convert_encoding("CP1252", "UTF-8", "a\xFFz", 3, append, text) && equal(text, "€a"));
    EXPECT(!os_convert_encoding("UTF-8", "no-such-encoding", "", 0, append, text));
}

static bool count_entry(void *count, const char *name)
{
    ++*(int *)count;
    return true;
}

static void files_links_and_folders_are_made_and_found(void)
{
    char folder[64], file[80], link[80];
    snprintf(folder, sizeof folder, "test_os-%ld.tmp", os_process_id());
    snprintf(file, sizeof file, "%s/file", folder);
    snprintf(link, sizeof link, "%s/link", folder);
    EXPECT(os_make_private_folder(folder) && os_path_status(folder).permissions == 0700);
    EXPECT(os_make_link("file", link) && equal_then_free(os_read_link(link), "file"));
    EXPECT(os_path_status(link).kind == OS_MISSING && errno == ENOENT);

    const int writer = os_create(file, 0600);
    EXPECT(os_write(writer, "abc", 3) == 3 && os_create(file, 0600) < 0 && errno == EEXIST);
    const struct os_file_status status = os_path_status(link);
    EXPECT(status.kind == OS_REGULAR_FILE && status.size == 3 && status.permissions == 0600);
    EXPECT(status.inode == os_descriptor_status(writer).inode);

    const int reader = os_open(link, OS_READ);
    EXPECT(os_lock(writer) && !os_lock(reader) && errno == EWOULDBLOCK);
    EXPECT(os_close(writer) && !os_is_open(writer) && os_lock(reader) && os_close(reader));

    int count = 0;
    EXPECT(os_list_folder(folder, count_entry, &count) && count == 2);
    EXPECT(remove(link) == 0 && remove(file) == 0 && remove(folder) == 0);
}

static void programs_are_found_with_and_without_proc(const char *argv0)
{
    char *self = os_program_path(argv0);
    EXPECT(self && self[0] == '/' && equal_then_free(os_find_program(argv0), self));
    free(self);
    char *shell = os_find_program("sh");
    EXPECT(shell && os_path_status(shell).kind == OS_REGULAR_FILE);
    free(shell);
    EXPECT(!os_find_program("no-such-program") && !os_find_program("."));
}

static void a_pseudo_terminal_passes_every_byte(void)
{
    struct os_pty pty;
    EXPECT(os_pty_open(&pty) && os_path_status(pty.name).kind == OS_CHARACTER_DEVICE);
    const int client = os_open(pty.name, OS_DEVICE);
    uint8_t heard;
    EXPECT(!os_poll(client, OS_READABLE, 0) && os_read(client, &heard, 1) < 0 && errno == EAGAIN);
    for (int value = 0; value <= UINT8_MAX; value++) {
        const uint8_t byte = (uint8_t)value;
        EXPECT(os_write(pty.master, &byte, 1) == 1 && os_poll(client, OS_READABLE, TIMEOUT));
        EXPECT(os_read(client, &heard, 1) == 1 && heard == byte);
        EXPECT(os_write(client, &byte, 1) == 1 && os_await_input(pty.master, TIMEOUT) == 1);
        EXPECT(os_read(pty.master, &heard, 1) == 1 && heard == byte);
    }
    EXPECT(os_read(pty.master, &heard, 1) < 0 && errno == EAGAIN);
    os_close(client);
    os_pty_close(&pty);
}

static void a_sleep_is_never_short(void)
{
    const int64_t start = os_now();
    os_sleep(2000);
    EXPECT(os_now() - start >= 2000);
}

struct mailbox {
    struct os_monitor *monitor;
    int letter;
};

static void post(void *context)
{
    struct mailbox *mailbox = context;
    os_monitor_lock(mailbox->monitor);
    mailbox->letter = 42;
    os_monitor_wake_all(mailbox->monitor);
    os_monitor_unlock(mailbox->monitor);
}

static void a_thread_wakes_one_that_waits(void)
{
    struct mailbox mailbox = {os_monitor_create()};
    os_monitor_lock(mailbox.monitor);
    struct os_thread *thread = os_thread_start(post, &mailbox);
    EXPECT(thread && mailbox.letter == 0);
    while (mailbox.letter == 0)
        os_monitor_wait(mailbox.monitor);
    os_monitor_unlock(mailbox.monitor);
    os_thread_join(thread);
    os_monitor_free(mailbox.monitor);
    EXPECT(mailbox.letter == 42);
}

static void leave_a_number(void *shared)
{
    *(int *)shared = 42;
}

static void sleep_for_long(void *unused)
{
    os_sleep(TIMEOUT);
}

static struct os_exit await_child(long child)
{
    struct os_exit how;
    while (!os_child_has_ended(child, &how))
        os_await_children();
    return how;
}

static void children_share_memory_and_can_be_stopped(void)
{
    int *shared = os_shared_allocate(sizeof *shared);
    os_supervision_begin();
    os_child_signal(os_process_id(), SIGTERM);
    const struct os_interrupt interrupt = os_await_children();
    EXPECT(interrupt.signal == SIGTERM && !interrupt.from_terminal);

    const struct os_exit how = await_child(os_child_start(leave_a_number, shared));
    EXPECT(how.signal == 0 && how.status == 0 && *shared == 42);

    const long sleeper = os_child_start(sleep_for_long, NULL);
    EXPECT(sleeper > 0);
    os_child_signal(sleeper, SIGTERM);
    EXPECT(await_child(sleeper).signal == SIGTERM);
    os_supervision_end();
    os_shared_free(shared, sizeof *shared);
}

static void a_signal_only_requests_a_stop(void)
{
    os_hold_interrupts();
    EXPECT(!os_stop_is_requested() && raise(SIGTERM) == 0 && os_stop_is_requested());
    os_discard_interrupts();
    EXPECT(!os_stop_is_requested() && raise(SIGQUIT) == 0 && os_stop_is_requested());
    os_release_interrupts();

    for (int nohup = 0; nohup <= 1; nohup++) {
        signal(SIGHUP, nohup ? SIG_IGN : SIG_DFL);
        os_hold_interrupts();
        EXPECT(raise(SIGHUP) == 0 && os_stop_is_requested() == !nohup);
        os_release_interrupts();
    }

    os_catch_stop_signals();
    EXPECT(!os_stop_is_requested() && raise(SIGTERM) == 0 && os_stop_is_requested());
    EXPECT(os_await_input(-1, INT64_MAX) == 0 && os_stop_is_requested());
}

int main(int argc, char **argv)
{
    fields_may_be_empty_but_words_may_not();
    text_is_compared_and_searched();
    conversion_stops_at_the_first_bad_byte();
    files_links_and_folders_are_made_and_found();
    programs_are_found_with_and_without_proc(argv[0]);
    a_pseudo_terminal_passes_every_byte();
    a_sleep_is_never_short();
    a_thread_wakes_one_that_waits();
    children_share_memory_and_can_be_stopped();
    a_signal_only_requests_a_stop(); /* last, since the signals stay caught */
    return EXIT_SUCCESS;
}
