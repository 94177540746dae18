#include "main/legacy/vertex/batch.h"

#include <string.h>

#include "util/memory.h"

enum { FIRST_CAPACITY = 64, KEPT_CAPACITY = 1 << 16, MAX_CAPACITY = 1 << 27 };

/* Every array that exists holds at least `capacity` vertices, so the idle ones have to go. */
static bool resize(struct tsr_batch *batch, uint32_t capacity)
{
    for (unsigned slot = 0; slot < TSR_ATTRIBUTE_SLOT_COUNT; slot++) {
        union tsr_color *column = NULL;

        if (tsr_batch_has_column(batch, slot)) {
            column = tsr_realloc(batch->columns[slot], capacity * sizeof *column);
            if (!column)
                return false;
        } else {
            free(batch->columns[slot]);
        }
        batch->columns[slot] = column;
    }
    batch->capacity = capacity;
    return true;
}

bool tsr_batch_grow(struct tsr_batch *batch)
{
    uint32_t capacity = TSR_MAX(2 * batch->capacity, FIRST_CAPACITY);

    if (batch->lost_vertices || capacity > MAX_CAPACITY || !resize(batch, capacity))
        batch->lost_vertices = true;
    return !batch->lost_vertices;
}

void tsr_batch_vary(struct tsr_batch *batch, unsigned slot, const union tsr_color *old)
{
    bool is_upper_half = slot >= TSR_ATTRIBUTE_UPPER_HALF0;

    if (!is_upper_half)
        batch->frozen &= ~tsr_attribute_bit(slot);
    if (!batch->columns[slot])
        batch->columns[slot] = tsr_alloc(batch->capacity * sizeof *old);
    if (!batch->columns[slot]) {
        batch->lost_vertices = true;
        return;
    }
    for (uint32_t i = 0; i < batch->count; i++)
        batch->columns[slot][i] = *old;
    if (is_upper_half)
        batch->varying_upper_halves |= 1u << (slot - TSR_ATTRIBUTE_UPPER_HALF0);
    else
        batch->varying |= tsr_attribute_bit(slot);
    batch->slots[batch->slot_count++] = (uint8_t)slot;
}

void tsr_batch_begin(struct tsr_batch *batch, enum tsr_topology topology)
{
    batch->open = (struct tsr_vertex_run){ .topology = topology, .first = batch->count };
}

void tsr_batch_end(struct tsr_batch *batch)
{
    batch->open.count = batch->count - batch->open.first;
    if (batch->run_count < batch->run_capacity ||
        tsr_reserve(&batch->runs, &batch->run_capacity, batch->run_count + 1, sizeof *batch->runs))
        batch->runs[batch->run_count++] = batch->open;
    else
        batch->lost_vertices = true;
}

void tsr_batch_reset(struct tsr_batch *batch)
{
    if (batch->capacity > KEPT_CAPACITY)
        tsr_batch_free(batch);
    batch->count = batch->slot_count = batch->varying_upper_halves = 0;
    batch->frozen = batch->varying = 0;
    batch->run_count = 0;
    batch->lost_vertices = false;
}

void tsr_batch_trim(struct tsr_batch *batch)
{
    if (batch->count) {
        resize(batch, batch->count);
        batch->capacity = batch->count;
    }
}

void tsr_batch_free(struct tsr_batch *batch)
{
    for (unsigned slot = 0; slot < TSR_ATTRIBUTE_SLOT_COUNT; slot++)
        free(batch->columns[slot]);
    free(batch->runs);
    free(batch->indices);
    memset(batch, 0, sizeof *batch);
}
