# shellcheck shell=bash
# Bash completion for vfdtools. It asks the tool, so it knows every option of the installed version.

# Prints what option $2 of tool $1 may be, which the tool says when it is given something else.
# --help keeps it from doing anything more.
_vfdtools_choices() {
    "$1" "$2" '?' --help 2>&1 >/dev/null |
        sed -n "/ takes a number /d; s/.* takes \(.*\), not '?'\$/\1/p" | sed 's/,//g; s/ or / /'
}

_vfdtools_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen "$1" -- "$2")
}

_vfdtools_words() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

_vfdtools() {
    local tool=${1/#\~\//$HOME/} word=$2 option=$3 help argument
    COMPREPLY=()
    # Bash breaks words at the = of --model=NAME, and at the : of sim:STATE.
    [[ $option != = ]] || option=${COMP_WORDS[COMP_CWORD - 2]}
    help=$("$tool" --help 2>/dev/null)
    argument=$(awk -F '[ ]' -v option="$option" '/^  -/ && $3 == option { print $4 }' <<<"$help")

    if [[ $option == : || ${COMP_WORDS[COMP_CWORD]} == : ]]; then
        _vfdtools_files -f "$word"
    elif [[ $option == --model ]]; then
        _vfdtools_words "$("${tool%vfd*}vfdc" --list-part-numbers 2>/dev/null)" "${word^^}"
    elif [[ $option == --reading ]]; then
        _vfdtools_words "all $("${tool%vfd*}vfdrun" --list-readings 2>/dev/null | cut -d ' ' -f 1)" "$word"
    elif [[ $argument == PORT && $word != [./~]* ]]; then
        _vfdtools_words "sim: hid: $(compgen -G '/dev/tty[AU]*')" "$word"
        [[ ${COMPREPLY[*]} != *: ]] || compopt -o nospace 2>/dev/null
    elif [[ $argument == DIR ]]; then
        _vfdtools_files -d "$word"
    elif [[ $argument =~ ^(FILE|LINK|PORT|OLD)|\. ]]; then
        _vfdtools_files -f "$word"
    elif [[ $argument ]]; then
        _vfdtools_words "$(_vfdtools_choices "$tool" "$option")" "$word"
    elif [[ $word == -* ]]; then
        _vfdtools_words "$(awk '/^  -/ { print $1 }' <<<"$help")" "$word"
    else
        _vfdtools_files -f "$word"
    fi
}

complete -F _vfdtools vfdc vfdld vfdflash vfdrun vfddump
