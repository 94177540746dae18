/* Work for one set of targets, sorted into a bin for each tile, with all that it needs to run. */
#pragma once

#include "drivers/soft/scene/command.h"
#include "drivers/soft/scene/depth_tiles.h"
#include "drivers/soft/scene/pages.h"
#include "drivers/soft/scene/references.h"
#include "util/arena.h"

enum { TSR_BIN_LINK_COMMANDS = 31 };

struct tsr_bin {
    struct tsr_bin_link {
        const struct tsr_command *commands[TSR_BIN_LINK_COMMANDS];
        struct tsr_bin_link *next;
    } * first, *last;
    unsigned room; /* in the last link */
};

struct tsr_attachment {
    struct tsr_image *image; /* or NULL */
    int first_layer;
    unsigned texel_bytes, texel_words;
};

struct tsr_scene {
    bool is_open;
    struct tsr_targets targets; /* with at least one layer and one sample */
    struct tsr_attachment attachments[TSR_ATTACHMENT_COUNT];
    /* Tiles reach the image in any order, so an attachment that is sampled must not be written. */
    unsigned written_attachments, sampled_attachments;
    bool writes_memory;                 /* by its shaders */
    bool has_hazard;                    /* the latest draw must not join it; see hazards.c */
    unsigned depth_aspects;             /* those that the depth attachment's texels have */
    struct tsr_depth_tile *depth_tiles; /* one for each bin while the scene runs, or NULL */

    int columns, rows;
    struct tsr_bin *bins; /* by layer, row and column */
    uint32_t *used_bins;
    size_t bin_capacity, used_bin_count;
    uint64_t binned_pixels; /* of the primitives' bounds: a measure of the work */

    struct tsr_references references;
    struct tsr_arena arena; /* states and clears */
    struct tsr_pages links;
    struct tsr_pages *primitives; /* for each thread */
    unsigned thread_count;
};

/* NULL when out of memory. */
struct tsr_scene *tsr_scene_create(unsigned thread_count);
void tsr_scene_destroy(struct tsr_scene *scene);

/* After a failure the scene is closed. */
bool tsr_scene_open(struct tsr_scene *scene, const struct tsr_targets *targets);
void tsr_scene_close(struct tsr_scene *scene);
bool tsr_scene_has_targets(const struct tsr_scene *scene, const struct tsr_targets *targets);

/* Comes just before the bins run, when no earlier scene of the pipe still does. */
void tsr_scene_find_depth_tiles(struct tsr_scene *scene);

/* Declares that commands will write these attachments, a bit for each. */
bool tsr_scene_writes(struct tsr_scene *scene, unsigned attachments);

bool tsr_scene_add_clear(struct tsr_scene *scene, const struct tsr_clear_command *clear);

/* A primitive, with a copy of what binning reads so that it need not touch the rest. */
struct tsr_placed_primitive {
    const struct tsr_primitive *primitive;
    int16_t x0, y0, x1, y1;
};

/* Returns how many it added: fewer if the bins are full, or else there was no memory. */
size_t tsr_scene_add_primitives(struct tsr_scene *scene, const struct tsr_placed_primitive *list,
                                size_t count);
bool tsr_scene_bins_are_full(const struct tsr_scene *scene);
void tsr_scene_empty_bins(struct tsr_scene *scene);

/* Whether it takes, or keeps alive, so much memory that it should run now. */
bool tsr_scene_is_full(const struct tsr_scene *scene);

/* The attachment that has the stencil values. */
static inline unsigned tsr_stencil_attachment(const struct tsr_targets *targets)
{
    bool shared = targets->stencil.image == targets->depth.image &&
                  targets->stencil.first_layer == targets->depth.first_layer;

    return shared ? TSR_DEPTH_ATTACHMENT : TSR_STENCIL_ATTACHMENT;
}
