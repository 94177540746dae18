/* Follows the plan of each function, inlining every call, and hands on the other instructions. */
#include "compiler/ir/operation.h"
#include "compiler/spirv/lower/lowering.h"
#include "compiler/spirv/lower/plan.h"

/* One inlined call. */
struct frame {
    const struct function *function;
    tsr_ir_variable result;
    /*
     * A block is opened as late as it can be. So the test of a loop comes before the block that
     * `continue` leaves, and the optimiser can count the trips.
     */
    struct label *unopened;
};

static void run_function(struct lowering *l, struct function *function, tsr_ir_variable result);

static void require_stage(const struct lowering *l, enum tsr_stage stage)
{
    if (l->m->stage != stage)
        tsr_spirv_fail(l->m, "only the %s stage has this instruction", tsr_stages[stage].name);
}

static void lower_call(struct lowering *l, const struct instruction *in)
{
    struct function *callee = tsr_spirv_find(l->m, operand(l->m, in, 0), ID_FUNCTION)->function;
    uint32_t count = in->count - 1, caller = l->call, words = callee->result->words;
    struct value *arguments = allocate(l->m, count, sizeof *arguments);
    tsr_ir_variable result = tsr_spirv_new_cells(l, words);

    require(l->m, !callee->is_running, "a function calls itself, directly or not");
    require(l->m, count == callee->parameters.count, "a call has the wrong number of arguments");
    for (uint32_t i = 0; i < count; i++)
        arguments[i] = tsr_spirv_value(l, in->operands[1 + i]);
    l->call = ++l->call_count;
    for (uint32_t i = 0; i < count; i++)
        tsr_spirv_bind(l, callee->parameters.items[i], arguments[i]);
    run_function(l, callee, result);
    l->call = caller;
    l->m->at = in->at;
    if (callee->result->kind != TYPE_VOID)
        tsr_spirv_give(l, in, tsr_spirv_load_cells(l, result, words), words);
}

static tsr_ir_variable incoming_cells(struct lowering *l, const struct instruction *phi)
{
    struct result *result = tsr_spirv_result(l, phi->result);

    if (result->incoming_call != l->call) {
        result->incoming_call = l->call;
        result->incoming = tsr_spirv_new_cells(l, tsr_spirv_value_type(l->m, phi->type)->words);
    }
    return result->incoming;
}

static void lower_phi(struct lowering *l, const struct instruction *in)
{
    uint32_t count = tsr_spirv_value_type(l->m, in->type)->words;

    tsr_spirv_give(l, in, tsr_spirv_load_cells(l, incoming_cells(l, in), count), count);
}

static void feed_phi(struct lowering *l, const struct instruction *phi, uint32_t from)
{
    tsr_session_spend(l->m->session, phi->count / 2);
    for (uint32_t i = 0; i + 1 < phi->count; i += 2) {
        if (phi->operands[i + 1] != from)
            continue;

        struct value value = tsr_spirv_data(l, phi, i);

        require(l->m, value.count == tsr_spirv_value_type(l->m, phi->type)->words,
                "an operand of a phi has the wrong type");
        tsr_spirv_store_cells(l, incoming_cells(l, phi), value.words, value.count);
        return;
    }
}

/*
 * This is done for every target, whichever is taken: a phi's cells are read only on entering its
 * block, and every way there writes them last.
 */
static void feed_phis(struct lowering *l, const struct node *from, const struct node *target)
{
    for (struct instruction in = tsr_spirv_decode(l->m, target->block->first);
         in.op == SpvOpPhi || tsr_spirv_is_ignored(l->m, &in);
         in = tsr_spirv_decode(l->m, in.next)) {
        tsr_session_spend(l->m->session, 1);
        if (in.op == SpvOpPhi)
            feed_phi(l, &in, from->block->id);
    }
}

static void lower_emission(struct lowering *l, const struct instruction *in)
{
    bool has_stream = in->op == SpvOpEmitStreamVertex || in->op == SpvOpEndStreamPrimitive;
    uint32_t stream = has_stream ? tsr_spirv_integer(l->m, operand(l->m, in, 0)) : 0;

    require_stage(l, TSR_STAGE_GEOMETRY);
    require(l->m, stream < TSR_MAX_VERTEX_STREAMS, "there is no such vertex stream");
    if (in->op == SpvOpEmitVertex || in->op == SpvOpEmitStreamVertex)
        tsr_ir_emit_vertex(l->b, stream);
    else
        tsr_ir_end_primitive(l->b, stream);
}

static void lower_return_value(struct lowering *l, const struct frame *frame,
                               const struct instruction *in)
{
    struct value value = tsr_spirv_data(l, in, 0);

    require(l->m, value.count == frame->function->result->words, "the result has the wrong type");
    tsr_spirv_store_cells(l, frame->result, value.words, value.count);
}

static void lower_plain(struct lowering *l, const struct instruction *in)
{
    static instruction_handler *const handlers[] = {
        tsr_spirv_lower_memory,  tsr_spirv_lower_arithmetic, tsr_spirv_lower_composite,
        tsr_spirv_lower_texture, tsr_spirv_lower_atomic,     tsr_spirv_lower_extended,
    };

    for (size_t i = 0; i < TSR_COUNT(handlers); i++) {
        if (handlers[i](l, in))
            return;
    }
    tsr_spirv_fail(l->m, "opcode %u is not supported", in->op);
}

static void lower_instruction(struct lowering *l, const struct frame *frame,
                              const struct instruction *in)
{
    switch (in->op) {
    case SpvOpFunctionCall:
        lower_call(l, in);
        break;
    case SpvOpPhi:
        lower_phi(l, in);
        break;
    case SpvOpReturnValue:
        lower_return_value(l, frame, in);
        break;
    case SpvOpKill:
    case SpvOpTerminateInvocation:
        require_stage(l, TSR_STAGE_FRAGMENT);
        tsr_ir_discard_if(l->b, tsr_ir_bits(l->b, TSR_IR_TRUE));
        break;
    case SpvOpEmitVertex:
    case SpvOpEndPrimitive:
    case SpvOpEmitStreamVertex:
    case SpvOpEndStreamPrimitive:
        lower_emission(l, in);
        break;
    /* The plan has taken these in. */
    case SpvOpLoopMerge:
    case SpvOpSelectionMerge:
    case SpvOpBranch:
    case SpvOpBranchConditional:
    case SpvOpSwitch:
    case SpvOpReturn:
    case SpvOpUnreachable:
        break;
    default:
        if (!tsr_spirv_is_ignored(l->m, in))
            lower_plain(l, in);
    }
}

static void lower_code(struct lowering *l, const struct frame *frame, const struct node *node)
{
    for (uint32_t at = node->block->first; at <= node->block->terminator;) {
        struct instruction in = tsr_spirv_decode(l->m, at);

        if (++l->instructions > LIMIT_INLINED_NODES)
            tsr_session_fail_limit(l->m->session, "a stage's instructions after inlining",
                                   LIMIT_INLINED_NODES);
        lower_instruction(l, frame, &in);
        tsr_spirv_check_builder(l);
        at = in.next;
    }
    tsr_session_spend(l->m->session, node->targets.count);
    for (size_t i = 0; i < node->targets.count; i++)
        feed_phis(l, node, node->targets.items[i]);
}

static tsr_ir_value switch_condition(struct lowering *l, const struct instruction *in,
                                     uint32_t target)
{
    bool is_default = target == in->operands[1];
    tsr_ir_value selector = tsr_spirv_scalar(l, in, 0, OF_INTEGER), any = tsr_ir_bits(l->b, 0);

    tsr_session_spend(l->m->session, in->count / 8);
    for (uint32_t i = 2; i + 1 < in->count; i += 2) {
        if ((in->operands[i + 1] == target) == is_default)
            continue;

        tsr_ir_value is_it =
            tsr_ir_op2(l->b, TSR_IR_IEQ, selector, tsr_ir_bits(l->b, in->operands[i]));

        any = tsr_ir_op2(l->b, TSR_IR_OR, any, is_it);
    }
    return is_default ? tsr_ir_op1(l->b, TSR_IR_NOT, any) : any;
}

static tsr_ir_value condition_of(struct lowering *l, const struct step *step)
{
    if (!step->target)
        return tsr_ir_bits(l->b, TSR_IR_TRUE);

    struct instruction in = tsr_spirv_decode(l->m, step->node->block->terminator);
    uint32_t target = step->target->block->id;

    if (in.op == SpvOpSwitch)
        return switch_condition(l, &in, target);

    tsr_ir_value condition = tsr_spirv_scalar(l, &in, 0, OF_BOOL);

    return target == in.operands[1] ? condition : tsr_ir_op1(l->b, TSR_IR_NOT, condition);
}

/* The builder has refused to nest too deeply by now. */
static void enter_scope(struct lowering *l)
{
    tsr_spirv_check_builder(l);
    l->open_serials[++l->depth] = ++l->scope_count;
}

static void open_block(struct lowering *l, struct frame *frame)
{
    if (!frame->unopened)
        return;
    frame->unopened->ir = tsr_ir_block(l->b);
    frame->unopened = NULL;
    enter_scope(l);
}

static void take_step(struct lowering *l, struct frame *frame, const struct step *step)
{
    if (step->kind != STEP_CODE && (step->kind != STEP_LEAVE || step->label == frame->unopened))
        open_block(l, frame);
    switch (step->kind) {
    case STEP_CODE:
        lower_code(l, frame, step->node);
        break;
    case STEP_BLOCK:
        frame->unopened = step->label;
        break;
    case STEP_LOOP:
        step->label->ir = tsr_ir_loop(l->b);
        enter_scope(l);
        break;
    case STEP_IF:
        tsr_ir_if(l->b, condition_of(l, step));
        enter_scope(l);
        break;
    case STEP_ELSE:
        tsr_ir_else(l->b);
        l->open_serials[l->depth] = ++l->scope_count;
        break;
    case STEP_END:
        tsr_ir_end(l->b);
        l->depth--;
        break;
    case STEP_LEAVE:
        tsr_ir_leave_if(l->b, step->label->ir, condition_of(l, step));
        break;
    }
}

static void run_function(struct lowering *l, struct function *function, tsr_ir_variable result)
{
    struct frame frame = { function, result, NULL };

    if (++l->call_depth > LIMIT_NESTING)
        tsr_session_fail_limit(l->m->session, "the nesting of calls", LIMIT_NESTING);
    if (!function->plan)
        function->plan = tsr_spirv_plan(l->m, function);
    function->is_running = true;
    tsr_session_spend(l->m->session, function->plan->steps.count);
    for (size_t i = 0; i < function->plan->steps.count; i++) {
        const struct step *step = &function->plan->steps.items[i];

        if (!step->label || step->label->is_left)
            take_step(l, &frame, step);
    }
    function->is_running = false;
    l->call_depth--;
}

void tsr_spirv_lower_stage(struct linker *linker, struct stage *stage)
{
    struct module *m = &stage->module;
    struct lowering l = { .m = m, .linker = linker, .b = linker->builder, .call = 1 };

    l.call_count = l.call;
    l.open_serials = allocate(m, TSR_IR_MAX_NESTING + 1, sizeof *l.open_serials);
    for (size_t i = 0; i < m->globals.count; i++) {
        struct variable *variable = m->globals.items[i];

        if (variable->initializer &&
            (variable->storage == SpvStorageClassPrivate ||
             (variable->storage == SpvStorageClassOutput && variable->varying)))
            tsr_spirv_start_variable(&l, variable);
        tsr_spirv_check_builder(&l);
    }
    run_function(&l, m->main, 0);
    tsr_spirv_check_builder(&l);
    m->at = 0;
}

void tsr_spirv_evaluate(struct module *m, const struct instruction *in, uint32_t *words)
{
    if (!*m->builder)
        *m->builder = tsr_ir_begin(m->stage);
    if (!*m->builder)
        tsr_session_out_of_memory(m->session);

    uint32_t serial = 0;
    struct lowering l = { .m = m, .b = *m->builder, .open_serials = &serial };
    struct instruction inner = *in;

    inner.op = operand(m, in, 0);
    inner.operands++;
    inner.count--;
    if (!tsr_spirv_lower_arithmetic(&l, &inner) && !tsr_spirv_lower_composite(&l, &inner))
        tsr_spirv_fail(m, "a constant cannot be made by opcode %u", inner.op);
    tsr_spirv_check_builder(&l);

    struct value value = tsr_spirv_result(&l, in->result)->value;

    require(m, value.count == tsr_spirv_type(m, in->type)->words, "the result has the wrong type");
    for (uint32_t i = 0; i < value.count; i++)
        require(m, tsr_ir_is_constant(l.b, value.words[i], &words[i]), "the result is no constant");
}
