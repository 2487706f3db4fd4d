# shellcheck shell=sh
# Functions for screens that show a JPEG.

# near A.ppm B.ppm X Y WIDTH HEIGHT fails if in that part of two 800×480 screens any channel of a
# pixel differs by more than 24.
near() {
    { cmp -l "$1" "$2" || [ $? = 1 ]; } | awk -v left="$3" -v top="$4" -v width="$5" -v height="$6" '
        function octal(n) { return int(n / 100) * 64 + int(n / 10) % 10 * 8 + n % 10 }
        {
            pixel = int(($1 - 1 - length("P6 800 480 255 ")) / 3)
            x = pixel % 800 - left
            y = int(pixel / 800) - top
            far += x >= 0 && x < width && y >= 0 && y < height && (octal($2) - octal($3)) ^ 2 > 24 ^ 2
        }
        END { print far + 0, "values are far off"; exit far > 0 }'
}

# live_stream MODEL FILE prints what the source sends after all that it stores.
live_stream() {
    vfdc --model "$1" "$2" --format stream -o whole.stream --map map 2>/dev/null &&
        tail -c "$(awk '/^Live stream/ { print $3 }' map)" whole.stream
}
