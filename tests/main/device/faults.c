#include "faults.h"

#include <errno.h>
#include <linux/dma-buf.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <virtgpu_drm.h>

enum { OLD_CAPABILITY_BYTES = 512 };

struct faults faults;
int open_handles, started_accesses, ended_accesses, unfenced_transfers;

static int injected_error(unsigned long request)
{
    static bool was_interrupted;

    if (faults.interrupts) {
        was_interrupted = !was_interrupted;
        return !was_interrupted ? 0 : faults.injected % 2 ? EAGAIN : EINTR;
    }
    /* Nothing can be done about a handle that will not close. */
    if (request == DRM_IOCTL_GEM_CLOSE || request == DRM_IOCTL_DROP_MASTER || faults.failing == 0 ||
        faults.passing-- > 0)
        return 0;
    faults.failing--;
    return faults.error;
}

static void count(unsigned long request, const void *argument)
{
    open_handles += request == DRM_IOCTL_MODE_CREATE_DUMB ||
                    request == DRM_IOCTL_VIRTGPU_RESOURCE_CREATE ||
                    request == DRM_IOCTL_PRIME_FD_TO_HANDLE;
    open_handles -= request == DRM_IOCTL_GEM_CLOSE;
    unfenced_transfers += request == DRM_IOCTL_VIRTGPU_TRANSFER_TO_HOST;
    if (request == DRM_IOCTL_VIRTGPU_WAIT)
        unfenced_transfers = 0;
    if (request == DMA_BUF_IOCTL_SYNC) {
        bool ends = ((const struct dma_buf_sync *)argument)->flags & DMA_BUF_SYNC_END;

        started_accesses += !ends;
        ended_accesses += ends;
    }
}

__attribute__((visibility("default"))) int ioctl(int fd, unsigned long request, ...)
{
    va_list arguments;

    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);

    int error = injected_error(request);

    if (error) {
        faults.injected++;
        errno = error;
        return -1;
    }

    if (request == DRM_IOCTL_VIRTGPU_GET_CAPS && faults.has_old_host)
        ((struct drm_virtgpu_get_caps *)argument)->size = OLD_CAPABILITY_BYTES;

    int result = (int)syscall(SYS_ioctl, fd, request, argument);

    if (result == 0)
        count(request, argument);
    return result;
}
