#include "drivers/image.h"

#include <string.h>
#include <sys/mman.h>

#include "drivers/soft/sampler/brick_hooks.h"
#include "util/checked.h"
#include "util/macros.h"
#include "util/memory.h"

enum { HUGE_PAGE_BYTES = 2 << 20 };

/* Memory that is about to be written whole then takes far fewer page faults, if it takes any. */
static void ask_for_huge_pages(uint8_t *bytes, size_t size)
{
    size_t lead = -(uintptr_t)bytes % HUGE_PAGE_BYTES;

    if (size >= lead + HUGE_PAGE_BYTES)
        madvise(bytes + lead, (size - lead) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
}

/*
 * The header and the bytes share one plain heap block. The heap reuses such blocks without page
 * faults and clears large ones lazily, and it does neither for aligned ones.
 */
static void *allocate(size_t header_size, size_t size, enum tsr_fill fill)
{
    size_t total = tsr_size_add(size, header_size + TSR_CACHE_LINE + TSR_RESOURCE_SLACK);
    uint8_t *block = fill == TSR_FILL_ZERO ? tsr_alloc_zeroed(1, total) : tsr_alloc(total);

    if (!block)
        return NULL;

    struct tsr_resource *resource = memset(block, 0, header_size);
    uint8_t *after_header = block + header_size;

    atomic_init(&resource->references, 1);
    tsr_deferrable_init(&resource->lifetime);
    resource->bytes = after_header + -(uintptr_t)after_header % TSR_CACHE_LINE;
    resource->size = size;
    if (fill == TSR_FILL_LATER) {
        ask_for_huge_pages(resource->bytes, size);
        memset(resource->bytes + size, 0, TSR_RESOURCE_SLACK);
    }
    return resource;
}

struct tsr_resource *tsr_resource_create(size_t size, enum tsr_fill fill)
{
    return allocate(sizeof(struct tsr_resource), size, fill);
}

struct tsr_resource *tsr_resource_ref(struct tsr_resource *resource)
{
    if (resource)
        atomic_fetch_add_explicit(&resource->references, 1, memory_order_relaxed);
    return resource;
}

/* A command may have taken a new reference while this one was kept back. */
static void drop_reference(struct tsr_deferrable *lifetime)
{
    struct tsr_resource *resource = TSR_CONTAINER_OF(lifetime, struct tsr_resource, lifetime);

    if (atomic_fetch_sub_explicit(&resource->references, 1, memory_order_acq_rel) != 1)
        return;
    if (resource->is_image) {
        struct tsr_image *image = TSR_CONTAINER_OF(resource, struct tsr_image, resource);

        tsr_bricks_release(image);
        free(image->depth_tiles);
    }
    if (resource->release)
        resource->release(resource->owner);
    free(resource);
}

void tsr_resource_unref(struct tsr_resource *resource)
{
    if (!resource)
        return;
    for (unsigned count = resource->references; count > 1;) {
        if (atomic_compare_exchange_weak(&resource->references, &count, count - 1))
            return;
    }
    tsr_release_after_grace(&resource->lifetime, drop_reference);
}

struct tsr_image *tsr_image_ref(struct tsr_image *image)
{
    tsr_resource_ref(image ? &image->resource : NULL);
    return image;
}

void tsr_image_unref(struct tsr_image *image)
{
    tsr_resource_unref(image ? &image->resource : NULL);
}

struct tsr_image *tsr_image_create(enum tsr_format format, int width, int height, int layers,
                                   int samples, enum tsr_fill fill)
{
    const struct tsr_format_info *info = tsr_format_info(format);
    size_t row_pitch = tsr_size_mul(tsr_div_round_up(width, info->block.width), info->block.bytes);
    size_t layer_pitch = tsr_size_mul(row_pitch, tsr_div_round_up(height, info->block.height));
    size_t sample_pitch = tsr_size_mul(layer_pitch, layers);
    size_t size = tsr_size_mul(sample_pitch, samples);
    struct tsr_image *image =
        size <= TSR_MAX_IMAGE_BYTES ? allocate(sizeof *image, size, fill) : NULL;

    if (!image)
        return NULL;
    image->resource.is_image = true;
    image->format = format;
    image->width = width;
    image->height = height;
    image->layers = layers;
    image->samples = samples;
    image->origin = image->resource.bytes;
    image->row_pitch = row_pitch;
    image->layer_pitch = layer_pitch;
    image->sample_pitch = sample_pitch;
    atomic_init(&image->is_private, info->depth_bits && fill == TSR_FILL_ZERO);
    return image;
}

struct tsr_image *tsr_image_wrap(enum tsr_format format, int width, int height, void *top_row,
                                 size_t pitch, void (*release)(void *owner), void *owner)
{
    size_t size = tsr_size_mul(pitch, height);
    struct tsr_image *image = size <= TSR_MAX_IMAGE_BYTES ? TSR_NEW(struct tsr_image) : NULL;

    if (!image)
        return NULL;
    atomic_init(&image->resource.references, 1);
    image->resource.bytes = top_row;
    image->resource.size = size;
    image->resource.release = release;
    image->resource.owner = owner;
    image->resource.is_image = true;
    image->format = format;
    image->width = width;
    image->height = height;
    image->layers = 1;
    image->samples = 1;
    image->origin = image->resource.bytes + (height > 0 ? size - pitch : 0);
    image->row_pitch = -(ptrdiff_t)pitch;
    image->layer_pitch = size;
    image->sample_pitch = size;
    return image;
}

void tsr_image_changed(struct tsr_image *image, const struct tsr_box *region)
{
    tsr_bricks_invalidate(image, region);
}

uint8_t *tsr_image_address(const struct tsr_image *image, int x, int y, int layer)
{
    const struct tsr_format_info *info = tsr_format_info(image->format);

    return image->origin + layer * image->layer_pitch + y / info->block.height * image->row_pitch +
           (size_t)(x / info->block.width) * info->block.bytes;
}
