#include "main/device/link.h"

#include <errno.h>
#include <sys/stat.h>

#include "drivers/box.h"
#include "formats/encode/encode.h"
#include "main/device/transfer.h"
#include "util/memory.h"
#include "util/mutex.h"

atomic_size_t tsr_link_count;

static struct tsr_mutex lock;

struct tsr_box tsr_link_box(const struct tsr_link *link)
{
    return (struct tsr_box){
        0, 0, link->first_layer, link->image->width, link->image->height, link->layers
    };
}

static void insert(struct tsr_link *link)
{
    link->next = link->image->links;
    link->image->links = link;
    tsr_link_count++;
}

void tsr_link_attach(struct tsr_link *link)
{
    tsr_mutex_lock(&lock);
    insert(link);
    tsr_mutex_unlock(&lock);
}

void tsr_link_detach(struct tsr_link *link)
{
    tsr_mutex_lock(&lock);
    if (link->image->links == link)
        link->image->links = link->next;
    for (struct tsr_link *other = link->image->links; other; other = other->next) {
        if (other->next == link)
            other->next = link->next;
    }
    tsr_link_count--;
    tsr_mutex_unlock(&lock);
}

/* The image is going. A mirror would have held a reference, so only its own links are left. */
static void release_dma_bufs(void *owner)
{
    struct tsr_image *image = owner;

    for (struct tsr_link *link = image->links, *next; link; link = next) {
        next = link->next;
        tsr_device_texture_destroy(link->texture);
        free(link);
        tsr_link_count--;
    }
}

bool tsr_image_is_shared(const struct tsr_image *image)
{
    return image->links && image->resource.release == release_dma_bufs;
}

static const struct tsr_link *find_shared(const struct tsr_image *image, int layer)
{
    for (const struct tsr_link *link = image->links; link; link = link->next) {
        if (link->role != TSR_LINK_MIRROR && link->first_layer == layer)
            return link;
    }
    return NULL;
}

int tsr_link_share(const struct tsr_link *model)
{
    struct tsr_image *image = model->image;
    struct tsr_link *link = tsr_memdup(model, sizeof *model);

    tsr_mutex_lock(&lock);

    bool is_needed = !find_shared(image, model->first_layer);

    if (link && is_needed) {
        image->resource.release = release_dma_bufs;
        image->resource.owner = image;
        insert(link);
    } else {
        tsr_device_texture_destroy(model->texture);
        free(link);
        link = NULL;
    }
    tsr_mutex_unlock(&lock);
    return link || !is_needed ? 0 : ENOMEM;
}

/* Such a link is never changed in these respects, and never taken away. */
static const struct tsr_link *shared_link(const struct tsr_image *image, int layer)
{
    tsr_mutex_lock(&lock);
    const struct tsr_link *link = find_shared(image, layer);
    tsr_mutex_unlock(&lock);
    return link;
}

const struct tsr_dma_buf *tsr_image_dma_buf(struct tsr_image *image, int layer)
{
    const struct tsr_link *link = shared_link(image, layer);

    return link ? link->texture->dma_buf : NULL;
}

bool tsr_image_is_imported(struct tsr_image *image)
{
    const struct tsr_link *link = shared_link(image, 0);

    return link && link->role == TSR_LINK_IMPORT;
}

static bool is_same_buffer(const struct tsr_link *a, const struct tsr_link *b)
{
    struct stat first, second;

    return a->role != TSR_LINK_MIRROR && b->role != TSR_LINK_MIRROR &&
           fstat(a->texture->dma_buf->fd, &first) == 0 &&
           fstat(b->texture->dma_buf->fd, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool tsr_images_share_memory(struct tsr_image *a, struct tsr_image *b)
{
    bool shares = false;

    tsr_mutex_lock(&lock);
    for (const struct tsr_link *first = a->links; first; first = first->next) {
        for (const struct tsr_link *second = b->links; second; second = second->next)
            shares |= is_same_buffer(first, second);
    }
    tsr_mutex_unlock(&lock);
    return shares;
}

/* Pixels that end within a block change its other texels too. */
static struct tsr_box to_end_of_blocks(struct tsr_box box, enum tsr_format format)
{
    const struct tsr_format_info *layout = tsr_format_info(format);

    box.width = (int)tsr_round_up(box.width, layout->block.width);
    box.height = (int)tsr_round_up(box.height, layout->block.height);
    return box;
}

static void mark(struct tsr_image *image, const struct tsr_box *box, const struct tsr_link *source)
{
    for (struct tsr_link *link = image->links; link; link = link->next) {
        struct tsr_box whole = tsr_link_box(link), blocks = to_end_of_blocks(*box, link->format);
        struct tsr_box part = tsr_box_intersection(&blocks, &whole);

        if (link != source)
            link->stale = tsr_box_union(&link->stale, &part);
    }
}

void tsr_links_mark(struct tsr_image *image, const struct tsr_box *box)
{
    tsr_mutex_lock(&lock);
    mark(image, box, NULL);
    tsr_mutex_unlock(&lock);
}

int tsr_links_send(struct tsr_image *image)
{
    int first_error = 0;

    tsr_mutex_lock(&lock);
    for (struct tsr_link *link = image->links; link; link = link->next) {
        int error = tsr_box_is_empty(&link->stale) ? 0 : tsr_transfer_out(link, &link->stale);

        if (!error)
            link->stale = (struct tsr_box){ 0 };
        first_error = first_error ? first_error : error;
    }
    tsr_mutex_unlock(&lock);
    return first_error;
}

/* Texels that others write to a decoded export come back only through an encoder. */
static bool can_receive(const struct tsr_link *link)
{
    return link->role != TSR_LINK_MIRROR &&
           (!tsr_format_is_compressed(link->format) || tsr_format_has_encoder(link->format));
}

int tsr_links_receive(struct tsr_image *image)
{
    int error = 0;

    tsr_mutex_lock(&lock);
    for (struct tsr_link *link = image->links; link && !error; link = link->next) {
        struct tsr_box changed = { 0 };

        if (can_receive(link) && tsr_box_is_empty(&link->stale))
            error = tsr_transfer_in(link, &changed);
        if (!tsr_box_is_empty(&changed)) {
            tsr_image_changed(image, &changed);
            mark(image, &changed, link);
        }
    }
    tsr_mutex_unlock(&lock);
    return error;
}

int tsr_link_read(const struct tsr_link *link, bool as_floats, void *data)
{
    tsr_mutex_lock(&lock);
    int error = as_floats ? tsr_read_device_floats(link, data) : tsr_read_device_bytes(link, data);
    tsr_mutex_unlock(&lock);
    return error;
}

uint64_t tsr_link_bytes_sent(const struct tsr_link *link)
{
    tsr_mutex_lock(&lock);
    uint64_t bytes = link->bytes_sent;
    tsr_mutex_unlock(&lock);
    return bytes;
}
