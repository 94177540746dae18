/*
 * Preloaded, this flips one bit of a texture on the device behind the driver's back. On a GPU only
 * the host's copy is damaged, so that reading the guest's memory would not find it.
 */
#include <stdarg.h>
#include <stdint.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <virtgpu_drm.h>

static int real_ioctl(int fd, unsigned long request, void *argument)
{
    return (int)syscall(SYS_ioctl, fd, request, argument);
}

static void flip_bit(int fd, uint64_t offset)
{
    uint8_t *bytes = mmap(NULL, 2, PROT_READ | PROT_WRITE, MAP_SHARED, fd, (off_t)offset);

    if (bytes != MAP_FAILED) {
        bytes[1] ^= 1;
        munmap(bytes, 2);
    }
}

static int send_damaged(int fd, struct drm_virtgpu_3d_transfer_to_host *transfer)
{
    struct drm_virtgpu_map map = { .handle = transfer->bo_handle };

    real_ioctl(fd, DRM_IOCTL_VIRTGPU_MAP, &map);
    flip_bit(fd, map.offset);

    int result = real_ioctl(fd, DRM_IOCTL_VIRTGPU_TRANSFER_TO_HOST, transfer);

    real_ioctl(fd, DRM_IOCTL_VIRTGPU_WAIT, &(struct drm_virtgpu_3d_wait){ .handle = map.handle });
    flip_bit(fd, map.offset);
    return result;
}

__attribute__((visibility("default"))) int ioctl(int fd, unsigned long request, ...)
{
    static int mappings;
    va_list arguments;

    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);

    if (request == DRM_IOCTL_VIRTGPU_TRANSFER_TO_HOST)
        return send_damaged(fd, argument);

    int result = real_ioctl(fd, request, argument);

    /* The first mapping of a dumb buffer is for the upload, and the second for reading it back. */
    if (request == DRM_IOCTL_MODE_MAP_DUMB && result == 0 && ++mappings == 2)
        flip_bit(fd, ((struct drm_mode_map_dumb *)argument)->offset);
    return result;
}
