/* The formats of image units and of image variables (OpenGL 4.6, tables 8.26 and 8.27). */
#pragma once

#include "compiler/program/data_type.h"

/* clang-format off */
/* A row is the layout qualifier, GL's name, the type of the components, and the class. */
#define TSR_IMAGE_FORMATS(EVERYWHERE, DESKTOP)                                                     \
    EVERYWHERE("rgba32f", RGBA32F, FLOAT, 4_X_32)                                                  \
    EVERYWHERE("rgba16f", RGBA16F, FLOAT, 4_X_16)                                                  \
    DESKTOP("rg32f", RG32F, FLOAT, 2_X_32)                                                         \
    DESKTOP("rg16f", RG16F, FLOAT, 2_X_16)                                                         \
    EVERYWHERE("r32f", R32F, FLOAT, 1_X_32)                                                        \
    DESKTOP("r16f", R16F, FLOAT, 1_X_16)                                                           \
    DESKTOP("rgba16", RGBA16, FLOAT, 4_X_16)                                                       \
    EVERYWHERE("rgba8", RGBA8, FLOAT, 4_X_8)                                                       \
    DESKTOP("rg16", RG16, FLOAT, 2_X_16)                                                           \
    DESKTOP("rg8", RG8, FLOAT, 2_X_8)                                                              \
    DESKTOP("r16", R16, FLOAT, 1_X_16)                                                             \
    DESKTOP("r8", R8, FLOAT, 1_X_8)                                                                \
    DESKTOP("rgba16_snorm", RGBA16_SNORM, FLOAT, 4_X_16)                                           \
    EVERYWHERE("rgba8_snorm", RGBA8_SNORM, FLOAT, 4_X_8)                                           \
    DESKTOP("rg16_snorm", RG16_SNORM, FLOAT, 2_X_16)                                               \
    DESKTOP("rg8_snorm", RG8_SNORM, FLOAT, 2_X_8)                                                  \
    DESKTOP("r16_snorm", R16_SNORM, FLOAT, 1_X_16)                                                 \
    DESKTOP("r8_snorm", R8_SNORM, FLOAT, 1_X_8)                                                    \
    EVERYWHERE("rgba32i", RGBA32I, INT, 4_X_32)                                                    \
    EVERYWHERE("rgba16i", RGBA16I, INT, 4_X_16)                                                    \
    EVERYWHERE("rgba8i", RGBA8I, INT, 4_X_8)                                                       \
    DESKTOP("rg32i", RG32I, INT, 2_X_32)                                                           \
    DESKTOP("rg16i", RG16I, INT, 2_X_16)                                                           \
    DESKTOP("rg8i", RG8I, INT, 2_X_8)                                                              \
    EVERYWHERE("r32i", R32I, INT, 1_X_32)                                                          \
    DESKTOP("r16i", R16I, INT, 1_X_16)                                                             \
    DESKTOP("r8i", R8I, INT, 1_X_8)                                                                \
    EVERYWHERE("rgba32ui", RGBA32UI, UINT, 4_X_32)                                                 \
    EVERYWHERE("rgba16ui", RGBA16UI, UINT, 4_X_16)                                                 \
    EVERYWHERE("rgba8ui", RGBA8UI, UINT, 4_X_8)                                                    \
    DESKTOP("rg32ui", RG32UI, UINT, 2_X_32)                                                        \
    DESKTOP("rg16ui", RG16UI, UINT, 2_X_16)                                                        \
    DESKTOP("rg8ui", RG8UI, UINT, 2_X_8)                                                           \
    EVERYWHERE("r32ui", R32UI, UINT, 1_X_32)                                                       \
    DESKTOP("r16ui", R16UI, UINT, 1_X_16)                                                          \
    DESKTOP("r8ui", R8UI, UINT, 1_X_8)                                                             \
    DESKTOP("r11f_g11f_b10f", R11F_G11F_B10F, FLOAT, 11_11_10)                                     \
    DESKTOP("rgb10_a2", RGB10_A2, FLOAT, 10_10_10_2)                                               \
    DESKTOP("rgb10_a2ui", RGB10_A2UI, UINT, 10_10_10_2)
/* clang-format on */

struct tsr_image_format {
    uint32_t name, compatibility_class; /* GL's enums */
    enum tsr_scalar scalar;
    bool is_in_es;
};

/* NULL if no image can have that format. */
const struct tsr_image_format *tsr_find_image_format(uint32_t name);
