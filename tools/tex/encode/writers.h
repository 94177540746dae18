/* Writes an encoded texture as KTX2, KTX or DDS. */
#pragma once

#include "common/file.h"
#include "tex/encode/encoder.h"

/* The writer for the path's suffix, if that container has the format. It takes a struct encoded. */
file_writer *choose_writer(const char *path, const struct encoded *encoded,
                           struct failure *failure);
