#include "compiler/functions/system.h"

tsr_ir_value tsr_ir_frag_coord(struct tsr_ir_builder *b, unsigned component,
                               bool has_upper_left_origin, bool has_integer_centers)
{
    tsr_ir_value value = tsr_ir_system(b, TSR_SYSTEM_FRAG_X + component);

    if (component == 1 && has_upper_left_origin) {
        tsr_ir_value offset = tsr_ir_bits(b, offsetof(struct tsr_environment, target_height));

        value =
            tsr_ir_op2(b, TSR_IR_FSUB, tsr_ir_uniform(b, TSR_CONSTANTS_ENVIRONMENT, offset), value);
    }
    if (component < 2 && has_integer_centers)
        value = tsr_ir_op2(b, TSR_IR_FSUB, value, tsr_ir_float(b, 0.5f));
    return value;
}

/* Counts `groups` whole groups along an axis, and then the invocation's place in its own. */
static tsr_ir_value count_along(struct tsr_ir_builder *b, unsigned axis, tsr_ir_value groups)
{
    tsr_ir_value size = tsr_ir_bits(b, tsr_ir_layout(b)->group_size[axis]);
    tsr_ir_value start = tsr_ir_op2(b, TSR_IR_IMUL, groups, size);

    return tsr_ir_op2(b, TSR_IR_IADD, start, tsr_ir_system(b, TSR_SYSTEM_LOCAL_X + axis));
}

tsr_ir_value tsr_ir_global_id(struct tsr_ir_builder *b, unsigned axis)
{
    return count_along(b, axis, tsr_ir_system(b, TSR_SYSTEM_GROUP_X + axis));
}

tsr_ir_value tsr_ir_local_index(struct tsr_ir_builder *b)
{
    return count_along(b, 0, count_along(b, 1, tsr_ir_system(b, TSR_SYSTEM_LOCAL_Z)));
}
