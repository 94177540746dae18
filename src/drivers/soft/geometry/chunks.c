#include "drivers/soft/geometry/chunks.h"

static uint32_t sequence_end(const struct tsr_draw *draw, uint32_t start)
{
    if (!draw->restarts || !draw->index_size)
        return draw->count;
    while (start < draw->count &&
           tsr_index_at(draw->indices, draw->index_size, start) != draw->restart_index)
        start++;
    return start;
}

static bool next_sequence(struct tsr_chunker *chunker)
{
    const struct tsr_draw *draw = chunker->draw;
    struct tsr_piece *rest = &chunker->rest;

    if (chunker->next_start >= draw->count) {
        /* If one instance had no primitive, the others have none. */
        if (chunker->next_id == 0 || rest->instance + 1 >= draw->instance_count)
            return false;
        rest->instance++;
        chunker->next_start = chunker->next_id = 0;
    }
    rest->start = chunker->next_start;
    rest->length = sequence_end(draw, rest->start) - rest->start;
    rest->first_primitive = 0;
    rest->primitive_count = draw->topology == TSR_PATCHES
                                ? rest->length / chunker->topology.step
                                : tsr_count_primitives(draw->topology, rest->length);
    rest->first_id = chunker->next_id;
    chunker->next_start += (uint64_t)rest->length + 1;
    chunker->next_id +=
        draw->topology == TSR_POLYGON ? rest->primitive_count > 0 : rest->primitive_count;
    return true;
}

bool tsr_next_chunk(struct tsr_chunker *chunker, struct tsr_chunk *chunk)
{
    const struct tsr_topology_info *info = &chunker->topology;
    struct tsr_piece *rest = &chunker->rest;
    /* Primitives that share no vertex do not use element 0 either. */
    int overhead = info->least - info->step + 2 * info->reach + (info->least != info->step);
    int room = TSR_CHUNK_ELEMENTS;
    uint32_t quota = chunker->quota;

    chunk->piece_count = 0;
    while (chunk->piece_count < TSR_CHUNK_PIECES && room >= overhead + info->step && quota > 0) {
        if (rest->primitive_count == 0) {
            if (!next_sequence(chunker))
                break;
            continue;
        }

        struct tsr_piece *piece = &chunk->pieces[chunk->piece_count++];
        uint32_t fitting = TSR_MIN((uint32_t)(room - overhead) / info->step, quota);

        *piece = *rest;
        piece->primitive_count = TSR_MIN(rest->primitive_count, fitting);
        rest->first_primitive += piece->primitive_count;
        rest->primitive_count -= piece->primitive_count;
        quota -= piece->primitive_count;
        room -= overhead + (int)piece->primitive_count * info->step;
    }
    return chunk->piece_count > 0;
}
