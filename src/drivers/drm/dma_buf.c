#include "drivers/drm/dma_buf.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/dma-buf.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/checked.h"
#include "util/memory.h"

static const struct tsr_device_texture_ops plain_ops = {
    .begin_access = tsr_dma_buf_begin_access,
    .end_access = tsr_dma_buf_end_access,
    .destroy = tsr_dma_buf_destroy,
};

static struct tsr_dma_buf_texture *mapped(struct tsr_device_texture *texture)
{
    return (struct tsr_dma_buf_texture *)texture;
}

static size_t row_bytes(const struct tsr_dma_buf *buffer)
{
    return (size_t)buffer->width *
           tsr_format_info(tsr_format_of_fourcc(buffer->fourcc))->block.bytes;
}

static size_t needed_bytes(const struct tsr_dma_buf *buffer)
{
    size_t last_row = tsr_size_add(buffer->offset, tsr_size_mul(buffer->pitch, buffer->height - 1));

    return tsr_size_add(last_row, row_bytes(buffer));
}

static int check_size(const struct tsr_dma_buf *buffer)
{
    struct stat status;

    if (fstat(buffer->fd, &status) != 0)
        return errno;

    /* Before Linux 5.3 a dma-buf tells its size only to lseek. */
    off_t size = status.st_size ? status.st_size : lseek(buffer->fd, 0, SEEK_END);

    if (size < 0 || S_ISDIR(status.st_mode))
        return EBADF;
    return needed_bytes(buffer) <= (size_t)size ? 0 : ERANGE;
}

static int map(struct tsr_dma_buf_texture *texture)
{
    int fd = texture->buffer.fd;
    void *bytes = mmap(NULL, texture->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

    texture->is_writable = bytes != MAP_FAILED;
    if (bytes == MAP_FAILED && (errno == EACCES || errno == EPERM))
        bytes = mmap(NULL, texture->size, PROT_READ, MAP_SHARED, fd, 0);
    if (bytes == MAP_FAILED)
        return errno == ENOMEM ? ENOMEM : EACCES;
    texture->bytes = bytes;
    return 0;
}

int tsr_dma_buf_texture_create(struct tsr_device *device, const struct tsr_dma_buf *buffer,
                               const struct tsr_device_texture_ops *ops, size_t size,
                               struct tsr_device_texture **texture)
{
    struct tsr_dma_buf_texture *created = tsr_alloc_zeroed(1, size);
    struct tsr_device_shape shape = {
        .kind = TSR_TEXTURE_2D,
        .format = tsr_format_of_fourcc(buffer->fourcc),
        .width = buffer->width,
        .height = buffer->height,
        .layers = 1,
        .levels = 1,
        .exports = true,
    };

    if (!created)
        return ENOMEM;
    created->size = needed_bytes(buffer);
    created->buffer = *buffer;
    created->buffer.fd = fcntl(buffer->fd, F_DUPFD_CLOEXEC, 0);

    int error = created->buffer.fd < 0 ? errno : map(created);

    if (error) {
        tsr_dma_buf_destroy(&created->base);
        return error;
    }
    tsr_device_texture_init(&created->base, ops ? ops : &plain_ops, device, &shape);
    created->base.dma_buf = &created->buffer;
    *texture = &created->base;
    return 0;
}

void tsr_dma_buf_remap(struct tsr_device_texture *texture, int device_fd, uint64_t offset)
{
    struct tsr_dma_buf_texture *self = mapped(texture);
    void *bytes =
        mmap(NULL, self->size, PROT_READ | PROT_WRITE, MAP_SHARED, device_fd, (off_t)offset);

    if (bytes == MAP_FAILED)
        return;
    munmap(self->bytes, self->size);
    self->bytes = bytes;
    self->is_writable = true;
}

static int synchronize(const struct tsr_dma_buf_texture *texture, enum tsr_access access,
                       uint64_t step)
{
    /* A writer leaves the rest of the buffer as it is, so caches must be right for that too. */
    struct dma_buf_sync sync = { step |
                                 (access == TSR_WRITE ? DMA_BUF_SYNC_RW : DMA_BUF_SYNC_READ) };

    while (ioctl(texture->buffer.fd, DMA_BUF_IOCTL_SYNC, &sync) != 0) {
        /* Plain shared memory needs no bracket, but unlike a dma-buf it can shrink. */
        if (errno == ENOTTY)
            return check_size(&texture->buffer);
        if (errno != EINTR && errno != EAGAIN)
            return errno;
    }
    return 0;
}

int tsr_dma_buf_begin_access(struct tsr_device_texture *texture,
                             const struct tsr_device_access *access,
                             struct tsr_device_mapping *mapping)
{
    const struct tsr_dma_buf_texture *self = mapped(texture);
    struct tsr_device_mapping whole = { self->bytes + self->buffer.offset, self->buffer.pitch, 0 };

    if (access->access == TSR_WRITE && !self->is_writable)
        return EACCES;
    *mapping = tsr_device_mapping_at(whole, texture->shape.format, &access->box);
    return synchronize(self, access->access, DMA_BUF_SYNC_START);
}

int tsr_dma_buf_end_access(struct tsr_device_texture *texture,
                           const struct tsr_device_access *access)
{
    return synchronize(mapped(texture), access->access, DMA_BUF_SYNC_END);
}

void tsr_dma_buf_destroy(struct tsr_device_texture *texture)
{
    struct tsr_dma_buf_texture *self = mapped(texture);

    if (self->bytes)
        munmap(self->bytes, self->size);
    if (self->buffer.fd >= 0)
        close(self->buffer.fd);
    free(self);
}

int tsr_device_import(struct tsr_device *device, const struct tsr_dma_buf *buffer,
                      struct tsr_device_texture **texture)
{
    if (tsr_format_of_fourcc(buffer->fourcc) == TSR_FORMAT_NONE)
        return ENOTSUP;
    if (buffer->width < 1 || buffer->width > TSR_MAX_IMAGE_SIZE || buffer->height < 1 ||
        buffer->height > TSR_MAX_IMAGE_SIZE)
        return EINVAL;

    int error = buffer->pitch < row_bytes(buffer) ? ERANGE : check_size(buffer);

    if (error)
        return error;
    if (device)
        return device->ops->import(device, buffer, texture);
    return tsr_dma_buf_texture_create(NULL, buffer, NULL, sizeof(struct tsr_dma_buf_texture),
                                      texture);
}
