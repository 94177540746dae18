/* What the tests of devices share. Those that need one take it from TESSERA_DEVICE. */
#pragma once

#include "../texture/helpers.h"

#include <EGL/eglext.h>
#include <tessera/device.h>

#define FOURCC(text) ((text)[0] | (text)[1] << 8 | (text)[2] << 16 | (text)[3] << 24)

/* Whether the device is the rig's virtio-gpu with 3D. */
bool device_is_virgl(void);

GLboolean get_device_image(GLuint texture, int level, GLuint content,
                           struct tessera_device_image *image, GLsizeiptr size, void *data);
struct tessera_device_image describe_copy(GLuint texture, int level);

/* Compares the texels on the device with the driver's. The tolerance is relative above 1. */
void assert_copy_near(GLuint texture, int level, float tolerance);
#define assert_copy(texture, level) assert_copy_near(texture, level, 0)

/* A bound RGBA8 texture of one level and random texels. */
GLuint new_random_texture(int width, int height, uint64_t seed);
/* Binds a new framebuffer, and sets the viewport to the level. */
GLuint draw_to(GLuint texture, int level);
/* Fills the viewport with a 2D texture. */
void draw_texture(GLuint texture);

struct plane {
    int fd, fourcc, width, height, offset, pitch;
};

/* EGL_NO_IMAGE on failure. */
EGLImage import_plane(struct plane plane);
/* A bound texture that shows the image. */
GLuint texture_of_image(EGLImage image);
/* The descriptor is -1 on failure. */
struct plane export_texture(GLuint texture);

/* Waits for the device, and maps the plane's rows for reading and writing. */
uint8_t *map_plane(struct plane plane);
void unmap_plane(struct plane plane, uint8_t *bytes);

int count_descriptors(void);
