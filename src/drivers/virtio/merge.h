/*
 * Makes one picture of a resource's two copies. A GPU writes only the host's and a mapping only the
 * guest's, and nothing records which was written. So each texel follows the copy in which it
 * changed.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* One row of a copy: as it is, and as it was at the last merge. */
struct tsr_virtio_row {
    const uint8_t *now;
    uint8_t *before;
};

/*
 * Brings `merged` and both `before` up to date. Where both copies have a new texel the host's
 * stands, since the guest's memory is also where a GPU's uploads and read-backs pass through.
 */
void tsr_virtio_merge_row(uint8_t *merged, struct tsr_virtio_row guest, struct tsr_virtio_row host,
                          size_t row_bytes, size_t texel_bytes);
