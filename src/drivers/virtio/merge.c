#include "drivers/virtio/merge.h"

#include <stdbool.h>
#include <string.h>

/* Notes the copy's texel. A copy that has only caught up with the other one brings nothing new. */
static bool take_news(struct tsr_virtio_row copy, const uint8_t *merged, size_t at, size_t bytes)
{
    if (memcmp(copy.now + at, copy.before + at, bytes) == 0)
        return false;
    memcpy(copy.before + at, copy.now + at, bytes);
    return memcmp(copy.before + at, merged + at, bytes) != 0;
}

void tsr_virtio_merge_row(uint8_t *merged, struct tsr_virtio_row guest, struct tsr_virtio_row host,
                          size_t row_bytes, size_t texel_bytes)
{
    if (memcmp(guest.now, guest.before, row_bytes) == 0 &&
        memcmp(host.now, host.before, row_bytes) == 0)
        return;
    for (size_t at = 0; at < row_bytes; at += texel_bytes) {
        bool guest_is_new = take_news(guest, merged, at, texel_bytes);
        bool host_is_new = take_news(host, merged, at, texel_bytes);

        if (guest_is_new || host_is_new)
            memcpy(merged + at, (host_is_new ? host.before : guest.before) + at, texel_bytes);
    }
}
