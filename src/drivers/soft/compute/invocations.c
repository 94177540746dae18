/* Tells each invocation of a batch where it stands in its work group and in the dispatch. */
#include "drivers/soft/batch/lanes.h"
#include "drivers/soft/compute/grid.h"

/* The usual case: all the groups of the bundle lie in one row. */
static void identify_in_row(const struct tsr_bundle *bundle, int axis, union tsr_register *ids)
{
    if (axis > 0) {
        tsr_register_fill(ids, bundle->first_group[axis], TSR_BATCH_LANES);
        return;
    }
    for (size_t lane = 0; lane < TSR_BATCH_LANES; lane += TSR_LANES)
        vu32_store(ids->u + lane,
                   vu32_load(bundle->shape->lane_groups.u + lane) + bundle->first_group[0]);
}

static void identify_across_rows(const struct tsr_bundle *bundle, int axis, union tsr_register *ids)
{
    uint32_t id[3] = { bundle->first_group[0], bundle->first_group[1], bundle->first_group[2] };
    uint32_t *lane = ids->u;

    for (unsigned group = 0; group < bundle->group_count; group++) {
        for (unsigned i = 0; i < bundle->shape->group_invocations; i++)
            *lane++ = id[axis];
        tsr_advance_group(bundle->group_counts, 1, id);
    }
}

static void identify(const struct tsr_bundle *bundle, unsigned batch, const uint32_t *ports,
                     union tsr_register *registers)
{
    bool is_in_row = bundle->first_group[0] + bundle->group_count <= bundle->group_counts[0];

    for (int axis = 0; axis < 3; axis++) {
        uint32_t local = ports[TSR_SYSTEM_LOCAL_X + axis], group = ports[TSR_SYSTEM_GROUP_X + axis];
        uint32_t count = ports[TSR_SYSTEM_GROUP_COUNT_X + axis];

        if (local != TSR_NO_REGISTER)
            tsr_register_copy(&registers[local], &bundle->shape->local_ids[batch][axis],
                              TSR_BATCH_LANES);
        if (count != TSR_NO_REGISTER)
            tsr_register_fill(&registers[count], bundle->group_counts[axis], TSR_BATCH_LANES);
        if (group != TSR_NO_REGISTER && is_in_row)
            identify_in_row(bundle, axis, &registers[group]);
        else if (group != TSR_NO_REGISTER)
            identify_across_rows(bundle, axis, &registers[group]);
    }
}

const struct tsr_compute_kernels TSR_FOR_ISA(tsr_compute_kernels) = { identify };
