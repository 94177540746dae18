/* Reading a file whole, and replacing one so that a failure leaves the old contents. */
#pragma once

#include "common/failure.h"

#include <stdint.h>

/* On success the caller frees `*bytes`. Pipes are read too. */
bool file_read(const char *path, uint8_t **bytes, size_t *size, struct failure *failure);

typedef bool file_writer(FILE *stream, const void *contents, struct failure *failure);

/* Has `writer` fill a new file beside `path`, then renames it. A symbolic link is followed,
 * and a pipe or a device is written in place. */
bool file_replace(const char *path, file_writer *writer, const void *contents,
                  struct failure *failure);

/* Whether `path` ends in `suffix`, in either case. */
bool file_has_suffix(const char *path, const char *suffix);
