# The rules of check-layers, which runs this on four files:
#
#   table     the layers, without comments
#   library   the symbols in use that the C library defines, one to a line
#   c11       the names that C11 has, one to a line
#   symbols   from nm: "FOLDER/NAME.o: SYMBOL TYPE ...", where the type U is a use

function folder_of(object) {
    sub(/\/[^\/]*$/, "", object)
    return object
}

function complain(text) {
    print text
    failed = 1
}

function add_folder(folder) {
    if (!(folder in is_folder))
        folders[++folder_count] = folder
    is_folder[folder]
}

# Warshall's algorithm: adds (a, c) to the relation wherever it has (a, b) and (b, c).
function close_transitively(relation,    a, b, c) {
    for (b in is_folder)
        for (a in is_folder)
            if ((a, b) in relation)
                for (c in is_folder)
                    if ((b, c) in relation)
                        relation[a, c]
}

# Sorts one use of a symbol into calls[FROM, TO] or beyond_c11[FROM], as a line for the report.
function note_use(object, symbol,    from, to, definers, count, i, name) {
    from = folder_of(object)
    count = split(defined_by[symbol], definers)
    if (count > 0) {
        # Two tools may each define the name. The one that is meant is the one within reach.
        for (i = count; i > 1; i--) {
            if (folder_of(definers[i]) == from || (from, folder_of(definers[i])) in may_call)
                break
        }
        to = folder_of(definers[i])
        if (to != from) {
            calls[from, to] = calls[from, to] "\n    " object " uses " symbol " of " definers[i]
            reaches[from, to]
        }
        return
    }
    # With _FORTIFY_SOURCE, a call of memcpy may become one of __memcpy_chk.
    name = symbol ~ /^__.*_chk$/ ? substr(symbol, 3, length(symbol) - 6) : symbol
    if (symbol in in_library && !(name in in_c11) && from != "lib/os")
        beyond_c11[from] = beyond_c11[from] "\n    " object " uses " symbol
}

# Reports each circle once, under its first folder. A circle always has a call that the table
# forbids, and check_calls lists those.
function check_circles(from,    i, members) {
    if (!((from, from) in reaches) || from in in_circle)
        return
    for (i = 1; i <= folder_count; i++) {
        if ((from, folders[i]) in reaches && (folders[i], from) in reaches) {
            members = members " " folders[i]
            in_circle[folders[i]]
        }
    }
    complain("these folders call each other:" members)
}

function check_calls(from, to) {
    if (!((from, to) in calls))
        return
    if (to in users && !((from, to) in is_user))
        complain(from " calls " to ", which is only for" users[to] ":" calls[from, to])
    else if (!((from, to) in may_call))
        complain(from " calls " to ", which is not below it:" calls[from, to])
}

FILENAME == "table" && NF > 0 {
    first = $1 == "only" ? 2 : 1
    folder = $first
    if (!sub(/:$/, "", folder))
        complain("the table has a bad line: " $0)
    add_folder(folder)
    if (first == 1)
        has_row[folder]
    for (i = first + 1; i <= NF; i++) {
        if (first == 1) {
            may_call[folder, $i]
        } else {
            is_user[$i, folder]
            users[folder] = users[folder] " " $i
        }
    }
}

FILENAME == "library" { in_library[$1] }
FILENAME == "c11" { in_c11[$1] }

FILENAME == "symbols" {
    sub(/:$/, "", $1)
    add_folder(folder_of($1))
    if ($3 ~ /^[Uvw]$/) {
        use_object[++use_count] = $1
        use_symbol[use_count] = $2
    } else {
        defined_by[$2] = defined_by[$2] " " $1
    }
}

END {
    close_transitively(may_call)
    for (i = 1; i <= use_count; i++)
        note_use(use_object[i], use_symbol[i])
    close_transitively(reaches)

    for (i = 1; i <= folder_count; i++) {
        folder = folders[i]
        if (!(folder in has_row))
            complain(folder " has no row in the table")
        if ((folder, folder) in may_call)
            complain("the table puts " folder " below itself")
        check_circles(folder)
        for (j = 1; j <= folder_count; j++)
            check_calls(folder, folders[j])
        if (folder in beyond_c11)
            complain(folder " uses what C11 lacks, which belongs in lib/os:" beyond_c11[folder])
    }
    exit failed
}
