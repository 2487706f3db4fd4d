/* Writes the sample image to standard output. */
#include "lib/support/file.h"
#include "tests/flasher/sample.h"

int main(void)
{
    struct image image = sample_image();
    struct buffer file = {0};
    struct error error;
    image_write(&image, &file);
    const bool ok = file_write("-", buffer_bytes(&file), &error);
    buffer_free(&file);
    image_free(&image);
    return ok ? 0 : error_report("write_sample", &error);
}
