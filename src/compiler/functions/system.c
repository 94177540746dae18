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

tsr_ir_value tsr_ir_extrapolate(struct tsr_ir_builder *b, tsr_ir_value value,
                                const tsr_ir_value offset[2])
{
    tsr_ir_value moved = value;

    for (unsigned axis = 0; axis < 2; axis++) {
        tsr_ir_value own = tsr_ir_op2(b, TSR_IR_FSUB, tsr_ir_system(b, TSR_SYSTEM_SAMPLE_X + axis),
                                      tsr_ir_float(b, 0.5f));
        tsr_ir_value distance = tsr_ir_op2(b, TSR_IR_FSUB, offset[axis], own);
        tsr_ir_value slope = tsr_ir_op1(b, axis ? TSR_IR_DDY : TSR_IR_DDX, value);

        moved = tsr_ir_op2(b, TSR_IR_FADD, moved, tsr_ir_op2(b, TSR_IR_FMUL, slope, distance));
    }
    return moved;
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
