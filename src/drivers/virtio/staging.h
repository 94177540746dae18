/*
 * The way to the host's copy of a shared resource. A plain transfer from the host would overwrite
 * the guest's copy, so the texels come to a staging resource of our own.
 * Functions that return int give 0 or an errno value.
 */
#pragma once

#include "drivers/virtio/resource.h"

struct tsr_virtio_staging {
    const struct tsr_device_texture *texture; /* a dma-buf that lies in `shared` */
    struct tsr_virtio_resource shared, own;
    uint8_t *bytes; /* packed tightly; what the host does not answer stays as it was */
    size_t size, pitch;
};

/* Whether the dma-buf's rows are a rectangle of whole texels in a resource as wide as the pitch. */
bool tsr_virtio_can_stage(const struct tsr_device_texture *texture);

/* Destroy it even if this fails. */
int tsr_virtio_staging_init(struct tsr_virtio_staging *staging,
                            const struct tsr_device_texture *texture,
                            const struct tsr_virtio_resource *shared);
void tsr_virtio_staging_destroy(struct tsr_virtio_staging *staging);

/*
 * Queues a copy of the host's box to `bytes`. For a writer, the guest's box goes to the host first,
 * and no other program's command comes between the two.
 */
int tsr_virtio_stage(const struct tsr_virtio_staging *staging,
                     const struct tsr_device_access *access);
