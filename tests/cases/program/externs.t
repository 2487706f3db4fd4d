# A host sets numbers, arrays and strings. Here the hosts are vfdrun, vfdflash and a C program.
$ cat >panel.vfd <<'END'
> target "GU256X64C-D903M";
> extern var title = "Hi" (size: 8);
> extern var levels[4];
> extern var volume = 40;
> program show {
>     loop {
>         clear();
>         text("[", title, "] ", levels[0], levels[1], levels[2], levels[3], " ", volume);
>         if (volume == 0) { emit(length(title), levels[3]); return; }
>         wait(10ms);
>     }
> }
> run(show);
> END
$ vfdc panel.vfd --header panel.h && vfddump panel.bin | grep '^  extern'
  extern 0: title = "Hi" (size: 8)
  extern 1: levels[4]
  extern 2: volume = 40
$ vfddump panel.bin --format json | grep -o '{[^{]*"name": "\(title\|levels\|volume\)"}'
{"text": "Hi", "size": 8, "name": "title"}
{"values": [], "size": 4, "name": "levels"}
{"value": 40, "name": "volume"}
$ grep _VAR_ panel.h
#define PANEL_PROGRAM_SHOW_VAR_TITLE 0
#define PANEL_PROGRAM_SHOW_VAR_LEVELS 1
#define PANEL_PROGRAM_SHOW_VAR_VOLUME 2
#define PANEL_PROGRAM_SHOW_VAR_TITLE_SIZE 8
#define PANEL_PROGRAM_SHOW_VAR_LEVELS_SIZE 4
#define PANEL_PROGRAM_SHOW_VAR_VOLUME_SIZE 1
# Text that is too long is cut between characters: ü would be bytes 8 and 9.
$ cat >set.events <<'END'
> 5ms expect text "[Hi] 0000 40"
> 15ms set title "a #1 \"bü"
> 15ms set levels 1 2 3
> 15ms set levels[2] 7 8  # the last two
> 35ms expect text "[a #1 \"b] 1278 40"
> 45ms set title ""
> 65ms expect text "[] 1278 40"
> END
$ vfdrun --strict panel.bin --events set.events
$ cat >bad.events <<'END'
> 1s set title Hi
> 1s set title[0] 1
> 1s set levels 1 2 3 4 5
> 1s set levels[4] 1
> 1s set levels[1 1
> 1s set levels
> 1s set volume "loud"
> 1s set volume 1 2
> 1s set level[0] 1
> END
$ vfdrun panel.bin --events bad.events 2>&1 | grep error:
bad.events:1:14: error: expected text in double quotes
bad.events:2:8: error: 'title' is not an array
bad.events:3:23: error: this is beyond levels[3], the last element
bad.events:4:8: error: expected an element from levels[0] to levels[3]
bad.events:5:8: error: expected an element from levels[0] to levels[3]
bad.events:6:14: error: expected a value from -2147483648 to 2147483647
bad.events:7:15: error: 'volume' takes numbers; a string is declared as extern var volume = "" (size: 32)
bad.events:8:17: error: expected the end of the line
bad.events:9:8: error: program 'show' has no extern variable 'level'; did you mean 'levels'?
[1]
# For vfdflash a string is the rest of its line.
$ printf '%s\r\n' 'levels[3] 5 6' 'levels[3] 9' 'title Ryūichi Sakamoto' 'volume 0' |
>     vfdflash --port sim:state --run panel.bin | grep emit
vfdflash: warning: input line 1 is skipped: it goes beyond levels[3], the last element
emit 7 9
# A string that is set between any two steps is drawn whole: the old text or the new.
$ cat >whole.vfd <<'END'
> target "GU256X64C-D903M";
> extern var title = "aaaaaaaa" (size: 8);
> program show { text(title, x: 0, y: 0); }
> END
$ cat >host.c <<'END'
> #include "whole.c"
> #include "vfd_runtime.h"
> #include <stdio.h>
> static size_t put(void *context, const uint8_t *bytes, size_t size)
> {
>     if (*bytes == 'a' || *bytes == 'b')
>         putchar(*bytes);
>     return 1;
> }
> static uint32_t now(void *context) { return 0; }
> int main(void)
> {
>     const struct vfd_host host = {put, NULL, now};
>     struct vfd_runtime runtime;
>     int32_t memory[WHOLE_PROGRAM_SHOW_WORDS];
>     enum vfd_state state = VFD_RUNNING;
>     for (uint32_t steps = 0; state == VFD_RUNNING; steps++, putchar('\n')) {
>         vfd_load(&runtime, &host, whole_program_show.bytes, whole_program_show.size, memory,
>                  WHOLE_PROGRAM_SHOW_WORDS);
>         state = vfd_step(&runtime, steps);
>         vfd_set_string(&runtime, WHOLE_PROGRAM_SHOW_VAR_TITLE, "bbbbb");
>         vfd_step(&runtime, UINT32_MAX);
>     }
>     return 0;
> }
> END
$ vfdc whole.vfd --format c -o whole.c
$ cc -DVFD_NO_VERSION_1 -I"$SOURCE/runtime/vm" host.c "$SOURCE/runtime/vm/vfd_runtime.c" -o host && ./host | uniq
bbbbb
aaaaaaaa
