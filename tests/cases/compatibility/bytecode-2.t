# A program in version 2 of the bytecode, which every later release must run. Never make its files
# again, and never change what they give.
$ vfdld bytecode-2.vfo -o new.bin --header panel.h && grep 'CONST\|TITLE' panel.h
#define PANEL_CONST_DONE 7
#define PANEL_PROGRAM_MAIN_VAR_TITLE 0
#define PANEL_PROGRAM_MAIN_VAR_TITLE_SIZE 12
$ for image in bytecode-2.bin new.bin; do
>     vfdrun --strict $image --events bytecode-2.events --expect bytecode-2.png --text | grep .
> done
emit 7 15
Grüße aus ! 10
15 10 -1 120
emit 7 15
Grüße aus ! 10
15 10 -1 120
$ vfddump bytecode-2.bin | grep -o 'version 2;'
version 2;
