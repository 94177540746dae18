#include "compiler/functions/function.h"

/* No function that treats each component alone has more. */
enum { MAX_ARGUMENTS = 4, MAX_RESULTS = 2 };

static void apply_to_component(const struct tsr_function *function, const struct tsr_call *call,
                               unsigned component)
{
    tsr_ir_value x[MAX_ARGUMENTS] = { 0 }, results[MAX_RESULTS] = { 0 };

    for (size_t i = 0; i < call->argument_count; i++) {
        const struct tsr_argument *argument = &call->arguments[i];

        x[i] = argument->values[tsr_component_count(argument->type) > 1 ? component : 0];
    }
    if (function->split)
        function->split(call->b, x, results);
    else if (function->each)
        results[0] = function->each(call->b, x);
    else
        results[0] = tsr_ir_op3(call->b, function->op, x[0], x[1], x[2]);
    call->results[0].values[component] = results[0];
    if (call->result_count > 1)
        call->results[1].values[component] = results[1];
}

void tsr_apply_function(const struct tsr_function *function, const struct tsr_call *call)
{
    if (function->whole) {
        function->whole(call);
        return;
    }
    for (unsigned i = 0; i < tsr_component_count(call->results[0].type); i++)
        apply_to_component(function, call, i);
}

static tsr_ir_value convert_bool(struct tsr_ir_builder *b, tsr_ir_value x, enum tsr_scalar to)
{
    tsr_ir_value one =
        to == TSR_SCALAR_INT || to == TSR_SCALAR_UINT ? tsr_ir_bits(b, 1) : tsr_ir_float(b, 1);
    tsr_ir_value narrow = tsr_ir_op2(b, TSR_IR_AND, x, one);

    return to == TSR_SCALAR_DOUBLE ? tsr_ir_op1(b, TSR_IR_F2D, narrow) : narrow;
}

tsr_ir_value tsr_convert_scalar(struct tsr_ir_builder *b, tsr_ir_value x, enum tsr_scalar from,
                                enum tsr_scalar to)
{
    /* Between int and uint the bits stay. */
    static const enum tsr_ir_op ops[TSR_SCALAR_DOUBLE + 1][TSR_SCALAR_DOUBLE + 1] = {
        [TSR_SCALAR_FLOAT] = { [TSR_SCALAR_INT] = TSR_IR_F2I,
                               [TSR_SCALAR_UINT] = TSR_IR_F2U,
                               [TSR_SCALAR_DOUBLE] = TSR_IR_F2D },
        [TSR_SCALAR_INT] = { [TSR_SCALAR_FLOAT] = TSR_IR_I2F, [TSR_SCALAR_DOUBLE] = TSR_IR_I2D },
        [TSR_SCALAR_UINT] = { [TSR_SCALAR_FLOAT] = TSR_IR_U2F, [TSR_SCALAR_DOUBLE] = TSR_IR_U2D },
        [TSR_SCALAR_DOUBLE] = { [TSR_SCALAR_FLOAT] = TSR_IR_D2F,
                                [TSR_SCALAR_INT] = TSR_IR_D2I,
                                [TSR_SCALAR_UINT] = TSR_IR_D2U },
    };
    bool is_floating = from == TSR_SCALAR_FLOAT || from == TSR_SCALAR_DOUBLE;

    if (from == to)
        return x;
    if (from == TSR_SCALAR_BOOL)
        return convert_bool(b, x, to);
    if (to == TSR_SCALAR_BOOL)
        return tsr_ir_op2(b, is_floating ? TSR_IR_FNE : TSR_IR_INE, x, tsr_ir_bits(b, 0));
    return ops[from][to] ? tsr_ir_op1(b, ops[from][to], x) : x;
}
