/*
 * GL_TESSERA_device_image: reads the copy of a texture that a device holds. glGetTexImage and
 * glGetCompressedTexImage return the driver's own copy, and say nothing about the device's.
 *
 * There is nothing to link with. Include this after a GL header, look for the extension, and get
 * "glGetDeviceImageTESSERA" from eglGetProcAddress.
 */
#ifndef TESSERA_DEVICE_H
#define TESSERA_DEVICE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GL_TESSERA_device_image 1

/* Rows and layers are packed tightly, from row 0 of layer 0 on. Pack modes and buffers play no
 * part. */
enum tessera_device_content {
    /* The blocks or texels as they are stored. */
    TESSERA_DEVICE_BYTES = 0,
    /*
     * Four floats a texel. The device itself decodes what it holds as blocks. sRGB stays encoded.
     */
    TESSERA_DEVICE_TEXELS = 1
};

struct tessera_device_image {
    uint32_t internal_format;      /* GL's name for the layout on the device */
    uint32_t is_native;            /* 1 if that is the texture's own; 0 if decoded or converted */
    int32_t width, height, layers; /* faces and slices are layers; a 1D array has a height of 1 */
    uint32_t reserved;             /* set to 0 */
    uint64_t size;                 /* of the content that was asked for, in bytes */
    uint64_t bytes_sent;           /* to the device since the level was last specified */
};

/*
 * Describes one level of a texture in `image`, and unless `data` is NULL reads it from the device.
 * Returns GL_FALSE if the level has no copy on a device, which is no error, and after an error:
 *
 *   GL_INVALID_OPERATION  `texture` names none, or `data` is not NULL and `size` is too small
 *   GL_INVALID_VALUE      there can be no such level, or `image` is NULL
 *   GL_INVALID_ENUM       `content` is not one of the above
 *   GL_OUT_OF_MEMORY      the device is full, failing or gone
 */
typedef GLboolean (*PFNGLGETDEVICEIMAGETESSERAPROC)(GLuint texture, GLint level, GLuint content,
                                                    struct tessera_device_image *image,
                                                    GLsizeiptr size, void *data);

#ifdef __cplusplus
}
#endif

#endif
