# The tutorial works as it is written, step by step.
$ cp "$SOURCE/examples/flame.png" .; ./blocks "$SOURCE/docs/tutorial.md"
$ for step in [0-9][0-9].*; do
>     case $step in
>     *.vfd) cp "$step" panel.vfd ;;
>     *.sh) sh -e "$step" >"printed.$step" 2>&1 || cat "printed.$step" ;;
>     esac
> done

# The program prints what the tutorial says it does.
$ diff 08.text printed.07.sh
