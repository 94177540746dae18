/*
 * The vertices of consecutive glBegin/glEnd pairs, as one array for each attribute that varies
 * among them. The other attributes cost nothing: they are drawn from their current values.
 */
#pragma once

#include "drivers/state.h"
#include "util/macros.h"

struct tsr_context;

/* What shaders see of the array draw that a display list has turned into a pair. */
struct tsr_draw_parameters {
    uint32_t draw_id;
    int32_t base_vertex;
};

/* The vertices of one pair. */
struct tsr_vertex_run {
    enum tsr_topology topology;
    uint32_t first, count;
    struct tsr_draw_parameters parameters;
};

/* A zeroed batch is empty. */
struct tsr_batch {
    uint32_t count, capacity;
    uint64_t frozen;               /* the attributes that need an array before they may change */
    uint64_t varying;              /* those that have one, not counting the position */
    uint32_t varying_upper_halves; /* which lie beyond the bits of `varying` */
    unsigned slot_count;           /* both, as a list */
    uint8_t slots[TSR_ATTRIBUTE_SLOT_COUNT];
    bool lost_vertices; /* for lack of memory */
    struct tsr_vertex_run open;
    union tsr_color *columns[TSR_ATTRIBUTE_SLOT_COUNT];
    struct tsr_vertex_run *runs;
    size_t run_count, run_capacity;
    uint32_t *indices; /* room to join strips into one draw */
    size_t index_capacity;
};

static inline uint64_t tsr_attribute_bit(unsigned slot)
{
    return (uint64_t)1 << slot;
}

static inline bool tsr_batch_has_column(const struct tsr_batch *batch, unsigned slot)
{
    if (slot >= TSR_ATTRIBUTE_UPPER_HALF0)
        return batch->varying_upper_halves >> (slot - TSR_ATTRIBUTE_UPPER_HALF0) & 1;
    return slot == TSR_ATTRIBUTE_POSITION || batch->varying & tsr_attribute_bit(slot);
}

/* Whether it needs an array before it may change. `frozen` is the quick answer for most slots. */
static inline bool tsr_batch_is_frozen(const struct tsr_batch *batch, unsigned slot)
{
    if (slot >= TSR_ATTRIBUTE_UPPER_HALF0)
        return batch->count && !tsr_batch_has_column(batch, slot);
    return batch->frozen & tsr_attribute_bit(slot);
}

/* Gives a frozen attribute an array, in which the vertices so far have the value `old`. */
void tsr_batch_vary(struct tsr_batch *batch, unsigned slot, const union tsr_color *old);

bool tsr_batch_grow(struct tsr_batch *batch);

static inline void tsr_batch_add_vertex(struct tsr_batch *batch, union tsr_color position,
                                        const union tsr_color *current)
{
    uint32_t index = batch->count;

    if (TSR_UNLIKELY(index == batch->capacity) && !tsr_batch_grow(batch))
        return;
    batch->columns[TSR_ATTRIBUTE_POSITION][index] = position;
    for (unsigned i = 0; i < batch->slot_count; i++)
        batch->columns[batch->slots[i]][index] = current[batch->slots[i]];
    batch->frozen = ~batch->varying;
    batch->count = index + 1;
}

void tsr_batch_begin(struct tsr_batch *batch, enum tsr_topology topology);
void tsr_batch_end(struct tsr_batch *batch);

/* Reports whatever forbids the drawing, or has spoilt the batch. */
void tsr_batch_draw(struct tsr_context *ctx, struct tsr_batch *batch);

/* Empties the batch, and keeps its memory unless that is a lot. */
void tsr_batch_reset(struct tsr_batch *batch);
/* Gives back the room for further vertices. */
void tsr_batch_trim(struct tsr_batch *batch);
void tsr_batch_free(struct tsr_batch *batch);
