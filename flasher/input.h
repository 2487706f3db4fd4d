/* The file that vfdflash is given: an image, a source, a picture or a raw stream. */
#pragma once

#include "flasher/job.h"

/* Refuses a stream that is plainly for another family, unless the job has `force`. After success
 * the caller frees the image. */
bool input_load(const struct job *job, struct image *image, struct error *error);
