/* Compares the device's copy of a GL texture's level with what it should hold. */
#pragma once

#include "tex/texture.h"

struct device_level {
    GLuint name; /* which is bound to `target` */
    GLenum target;
    int level;
    struct span blocks; /* all that were uploaded; empty if the texture is not compressed */
};

struct device_verdict {
    bool is_native, matches;
    uint64_t bytes_moved;
};

/* Needs a current context. Fails if the device has no copy, or cannot return it. */
bool device_copy_check(const struct device_level *level, struct device_verdict *verdict,
                       struct failure *failure);
