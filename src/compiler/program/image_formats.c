#include "compiler/program/image_formats.h"

#include <GL/glcorearb.h>

#include "util/macros.h"

#define EVERYWHERE(text, name, scalar, class)                                                      \
    { GL_##name, GL_IMAGE_CLASS_##class, TSR_SCALAR_##scalar, true },
#define DESKTOP(text, name, scalar, class)                                                         \
    { GL_##name, GL_IMAGE_CLASS_##class, TSR_SCALAR_##scalar, false },

static const struct tsr_image_format formats[] = { TSR_IMAGE_FORMATS(EVERYWHERE, DESKTOP) };

const struct tsr_image_format *tsr_find_image_format(uint32_t name)
{
    for (size_t i = 0; i < TSR_COUNT(formats); i++) {
        if (formats[i].name == name)
            return &formats[i];
    }
    return NULL;
}
