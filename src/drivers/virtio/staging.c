#include "drivers/virtio/staging.h"

#include <string.h>
#include <sys/mman.h>

#include "drivers/drm/node.h"

struct commands {
    uint8_t bytes[2 * sizeof(struct tsr_virgl_transfer) + sizeof(struct tsr_virgl_blit)];
    size_t size;
};

static void append(struct commands *commands, const void *command, size_t size)
{
    memcpy(commands->bytes + commands->size, command, size);
    commands->size += size;
}

static size_t texel_bytes(const struct tsr_device_texture *texture)
{
    return tsr_format_info(texture->shape.format)->block.bytes;
}

bool tsr_virtio_can_stage(const struct tsr_device_texture *texture)
{
    const struct tsr_dma_buf *buffer = texture->dma_buf;

    return buffer->offset % buffer->pitch % texel_bytes(texture) == 0 &&
           texture->device->ops->holds(texture->device, &texture->shape);
}

int tsr_virtio_staging_init(struct tsr_virtio_staging *staging,
                            const struct tsr_device_texture *texture,
                            const struct tsr_virtio_resource *shared)
{
    const struct tsr_virtio_device *device = (struct tsr_virtio_device *)texture->device;
    struct tsr_virtio_level level = tsr_virtio_level(&texture->shape, 0);
    uint64_t offset;

    *staging = (struct tsr_virtio_staging){
        .texture = texture, .shared = *shared, .size = level.layer_pitch, .pitch = level.row_pitch
    };

    int error = tsr_virtio_resource_create(device, shared->fd, &texture->shape, &staging->own);

    if (!error)
        error = tsr_virtio_map_offset(&staging->own, &offset);
    return error ? error : tsr_drm_map(shared->fd, offset, staging->size, &staging->bytes);
}

void tsr_virtio_staging_destroy(struct tsr_virtio_staging *staging)
{
    if (staging->bytes)
        munmap(staging->bytes, staging->size);
    tsr_drm_close_handle(staging->own.fd, staging->own.handle);
}

static struct tsr_box in_shared(const struct tsr_virtio_staging *staging, struct tsr_box box)
{
    const struct tsr_dma_buf *buffer = staging->texture->dma_buf;

    box.x += (int)(buffer->offset % buffer->pitch / texel_bytes(staging->texture));
    box.y += (int)(buffer->offset / buffer->pitch);
    return box;
}

static uint32_t offset_of(const struct tsr_virtio_staging *staging, struct tsr_box box,
                          size_t pitch)
{
    return box.y * pitch + box.x * texel_bytes(staging->texture);
}

static void add_upload(struct commands *commands, const struct tsr_virtio_staging *staging,
                       struct tsr_box box)
{
    const struct tsr_dma_buf *buffer = staging->texture->dma_buf;
    struct tsr_virgl_transfer upload = {
        .header = TSR_VIRGL_HEADER(TRANSFER, upload),
        .texels = { .resource = staging->shared.id,
                    .row_pitch = buffer->pitch,
                    .box = in_shared(staging, box) },
        .offset = buffer->offset + offset_of(staging, box, buffer->pitch),
        .direction = TSR_VIRGL_TO_HOST,
    };

    append(commands, &upload, sizeof upload);
}

static void add_download(struct commands *commands, const struct tsr_virtio_staging *staging,
                         struct tsr_box box)
{
    struct tsr_virgl_copy_transfer download = {
        .header = TSR_VIRGL_HEADER(COPY_TRANSFER, download),
        .texels = { .resource = staging->shared.id,
                    .row_pitch = staging->pitch,
                    .box = in_shared(staging, box) },
        .memory_resource = staging->own.id,
        .offset = offset_of(staging, box, staging->pitch),
        .flags = TSR_VIRGL_COPY_SYNCHRONIZED | TSR_VIRGL_COPY_FROM_HOST,
    };

    append(commands, &download, sizeof download);
}

/*
 * For a host that can download a resource only to that resource's own memory. Without the scissor
 * it would copy the rows as they lie, which in a dumb buffer is upside down.
 */
static void add_download_by_blit(struct commands *commands,
                                 const struct tsr_virtio_staging *staging, struct tsr_box box)
{
    uint32_t format = tsr_virgl_format(staging->texture->shape.format);
    struct tsr_virgl_blit blit = {
        .header = TSR_VIRGL_HEADER(BLIT, blit),
        .mask = TSR_VIRGL_MASK_RGBA | TSR_VIRGL_BLIT_SCISSORS,
        .scissor = { 0, (box.x + box.width) | (box.y + box.height) << 16 },
        .target = { staging->own.id, 0, format, box },
        .source = { staging->shared.id, 0, format, in_shared(staging, box) },
    };
    struct tsr_virgl_transfer download = {
        .header = TSR_VIRGL_HEADER(TRANSFER, download),
        .texels = { .resource = staging->own.id, .row_pitch = staging->pitch, .box = box },
        .offset = offset_of(staging, box, staging->pitch),
        .direction = TSR_VIRGL_FROM_HOST,
    };

    append(commands, &blit, sizeof blit);
    append(commands, &download, sizeof download);
}

int tsr_virtio_stage(const struct tsr_virtio_staging *staging,
                     const struct tsr_device_access *access)
{
    const struct tsr_virtio_device *device = (struct tsr_virtio_device *)staging->texture->device;
    struct commands commands = { .size = 0 };

    if (access->access == TSR_WRITE)
        add_upload(&commands, staging, access->box);
    if (device->capabilities.later_features & TSR_VIRGL_HAS_COPY_FROM_HOST)
        add_download(&commands, staging, access->box);
    else
        add_download_by_blit(&commands, staging, access->box);
    return tsr_virtio_submit(&staging->shared, &staging->own, commands.bytes, commands.size);
}
