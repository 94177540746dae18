#include "drivers/soft/shader/atomics.h"

#include "util/macros.h"

static uint32_t combine(enum tsr_ir_atomic op, uint32_t old, uint32_t value, uint32_t expected)
{
    switch (op) {
    case TSR_ATOMIC_ADD:
        return old + value;
    case TSR_ATOMIC_IMIN:
        return TSR_MIN((int32_t)old, (int32_t)value);
    case TSR_ATOMIC_IMAX:
        return TSR_MAX((int32_t)old, (int32_t)value);
    case TSR_ATOMIC_UMIN:
        return TSR_MIN(old, value);
    case TSR_ATOMIC_UMAX:
        return TSR_MAX(old, value);
    case TSR_ATOMIC_AND:
        return old & value;
    case TSR_ATOMIC_OR:
        return old | value;
    case TSR_ATOMIC_XOR:
        return old ^ value;
    case TSR_ATOMIC_COMPARE_EXCHANGE:
        return old == expected ? value : old;
    default:
        return value;
    }
}

/* Takes a word through the first lanes, as long as they name it. `*rest` gets those that follow. */
static uint32_t take_turns(const struct tsr_atomic_request *request, uint32_t word, tsr_lanes lanes,
                           tsr_lanes *rest)
{
    uint32_t offset = request->offsets->u[tsr_lanes_lowest(lanes)];

    for (; lanes; lanes &= lanes - 1) {
        unsigned lane = tsr_lanes_lowest(lanes);

        if (request->offsets->u[lane] != offset)
            break;
        request->results->u[lane] = word;
        word = combine(request->op, word, request->values->u[lane], request->expected->u[lane]);
    }
    *rest = lanes;
    return word;
}

/* Neighbours often share a counter. They then need one locked instruction between them. */
void tsr_apply_atomics(const struct tsr_atomic_request *request, tsr_lanes lanes)
{
    for (tsr_lanes rest; lanes; lanes = rest) {
        uint32_t *word = (uint32_t *)(request->base + request->offsets->i[tsr_lanes_lowest(lanes)]);
        uint32_t before = __atomic_load_n(word, __ATOMIC_ACQUIRE);
        uint32_t after = take_turns(request, before, lanes, &rest);

        if (request->is_private) {
            *word = after;
            continue;
        }
        while (after != before && !__atomic_compare_exchange_n(word, &before, after, true,
                                                               __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE))
            after = take_turns(request, before, lanes, &rest);
    }
}
