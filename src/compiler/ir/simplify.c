/*
 * Writes a shader anew with simpler control flow.
 *
 * A construct is either kept, or flattened into the code around it. Flattened code runs under a
 * guard, a condition that says which invocations would have reached it; stores become selections
 * by the guard. Where the guard is constant false, nothing is written at all.
 */
#include "compiler/ir/operation.h"
#include "compiler/ir/passes.h"
#include "compiler/ir/trip_count.h"
#include "util/macros.h"
#include "util/memory.h"

enum {
    MAX_FLATTENED_COST = 24,
    TOO_COSTLY = MAX_FLATTENED_COST + 1,
    MAX_TRIPS = 65,
    MAX_GROWTH_OF_LOOP = 4096, /* in instructions */
    MAX_GROWTH_OF_ROUND = 16384,
    /* Flattening and unrolling add instructions, which a longer shader may have no room for. */
    MAX_LENGTH_TO_GROW = TSR_IR_MAX_INSTRUCTIONS / 4,
};

struct frame {
    tsr_ir_value opener; /* in the old code */
    bool kept;
    tsr_ir_value else_guard, guard_after;
    size_t log_mark;
    unsigned copies_left; /* of a loop that is being unrolled */
};

struct simplifier {
    const struct tsr_ir_shader *old;
    struct tsr_ir_builder *b;
    struct tsr_ir_nesting *nesting;
    tsr_ir_value *values; /* new by old; labels too */
    bool *is_left;        /* by old label */
    struct tsr_cells cells;
    bool outputs[TSR_MAX_LOCATIONS];

    tsr_ir_value guard, always, never;
    struct frame frames[TSR_IR_MAX_NESTING + 1];
    unsigned depth;
    size_t growth_left;
    bool unrolls, reshaped;
};

static tsr_ir_value both(struct simplifier *s, tsr_ir_value x, tsr_ir_value y)
{
    return tsr_ir_op2(s->b, TSR_IR_AND, x, y);
}

static tsr_ir_value except(struct simplifier *s, tsr_ir_value x, tsr_ir_value y)
{
    return x == y ? s->never : both(s, x, tsr_ir_op1(s->b, TSR_IR_NOT, y));
}

/* Global values may have been defined in code that was skipped. */
static tsr_ir_value new_value(struct simplifier *s, tsr_ir_value old)
{
    const struct tsr_ir_instruction *in = &s->old->code[old];

    if (old == TSR_IR_NONE || s->values[old] || !tsr_ir_has(in->op, TSR_OP_IS_GLOBAL))
        return s->values[old];
    s->values[old] = tsr_ir_copy(s->b, *in);
    return s->values[old];
}

/* What it takes to run the instruction for invocations that do not need it. */
static unsigned cost_of(const struct simplifier *s, const struct tsr_ir_instruction *in)
{
    if (tsr_ir_accesses_variable(in->op) && tsr_cell_of(&s->cells, in))
        return in->op == TSR_IR_STORE;
    return tsr_ir_has(in->op, TSR_OP_FLATTENS) ? tsr_ir_operations[in->op].cost : TOO_COSTLY;
}

/* Whatever lies in a small construct is small too, so nothing is kept under a guard. */
static bool is_small(const struct simplifier *s, tsr_ir_value opener)
{
    unsigned cost = 0;

    if (s->old->length >= MAX_LENGTH_TO_GROW)
        return false;
    for (tsr_ir_value at = opener + 1; at < s->nesting[opener].end && cost < TOO_COSTLY; at++)
        cost += cost_of(s, &s->old->code[at]);
    return cost < TOO_COSTLY;
}

static struct frame *push_frame(struct simplifier *s, tsr_ir_value opener, bool kept)
{
    struct frame *frame = &s->frames[++s->depth];

    *frame = (struct frame){ opener, kept, s->guard, s->guard, s->cells.log_length, 0 };
    /* Sizes shrink in the first round, so what it keeps deserves a second look. */
    s->reshaped |= !kept || !s->unrolls;
    return frame;
}

static void open_if(struct simplifier *s, tsr_ir_value at, tsr_ir_value condition)
{
    uint32_t bits;
    bool kept = !tsr_ir_is_constant(s->b, condition, &bits) && !is_small(s, at);
    struct frame *frame = push_frame(s, at, kept);

    if (kept) {
        tsr_ir_if(s->b, condition);
    } else {
        frame->else_guard = except(s, s->guard, condition);
        s->guard = both(s, s->guard, condition);
    }
}

static void open_else(struct simplifier *s)
{
    const struct frame *frame = &s->frames[s->depth];

    if (frame->kept) {
        tsr_cells_rewind(&s->cells, frame->log_mark);
        tsr_ir_else(s->b);
    }
    s->guard = frame->else_guard;
}

static void open_block(struct simplifier *s, tsr_ir_value at)
{
    if (push_frame(s, at, s->is_left[at] && !is_small(s, at))->kept)
        s->values[at] = tsr_ir_block(s->b);
}

static unsigned copies_to_unroll(struct simplifier *s, tsr_ir_value loop)
{
    size_t length = s->nesting[loop].end - loop;
    size_t limit = TSR_MIN(MAX_TRIPS, TSR_MIN(MAX_GROWTH_OF_LOOP, s->growth_left) / length);
    unsigned trips = tsr_ir_trip_count(&s->cells, s->nesting, s->values, loop, limit);

    s->growth_left -= trips * length;
    return trips;
}

/* An unrolled loop becomes a block around the copies of its body. */
static void open_loop(struct simplifier *s, tsr_ir_value at)
{
    unsigned copies = s->unrolls ? copies_to_unroll(s, at) : 0;

    if (!copies)
        tsr_cells_forget(&s->cells, at, s->nesting[at].end);
    push_frame(s, at, true)->copies_left = copies;
    s->values[at] = copies ? tsr_ir_block(s->b) : tsr_ir_loop(s->b);
    s->reshaped |= copies > 0;
}

/* Returns the old instruction to go on with. */
static tsr_ir_value close_construct(struct simplifier *s, tsr_ir_value at)
{
    struct frame *frame = &s->frames[s->depth];

    /* The last copy is sure to leave, since the builder folds all that the simulation did. */
    if (frame->copies_left && --frame->copies_left && s->guard != s->never)
        return frame->opener + 1;
    if (frame->kept) {
        tsr_cells_rewind(&s->cells, frame->log_mark);
        tsr_cells_forget(&s->cells, frame->opener, at);
        tsr_ir_end(s->b);
    }
    s->guard = frame->guard_after;
    s->depth--;
    return at + 1;
}

static void leave(struct simplifier *s, tsr_ir_label label, tsr_ir_value condition)
{
    tsr_ir_value leaving = both(s, s->guard, condition);
    unsigned target = s->nesting[label].depth;

    if (s->frames[target].kept) {
        tsr_ir_leave_if(s->b, s->values[label], leaving);
        /* Those that left are gone, so the guards need to change only if that was everyone. */
        if (condition == s->always)
            s->guard = s->never;
        if (leaving != s->always)
            return;
    } else {
        s->guard = except(s, s->guard, condition);
    }
    for (unsigned depth = s->depth; depth > target && !s->frames[depth].kept; depth--)
        s->frames[depth].guard_after = except(s, s->frames[depth].guard_after, leaving);
}

static void write_outputs(struct simplifier *s)
{
    tsr_ir_value values[TSR_MAX_LOCATIONS];

    for (unsigned i = 0; i < TSR_MAX_LOCATIONS; i++)
        values[i] = s->outputs[i] ? tsr_cell_read(&s->cells, tsr_cell_of_output(i), s->guard) : 0;
    for (unsigned i = 0; i < TSR_MAX_LOCATIONS; i++) {
        if (s->outputs[i])
            tsr_ir_output(s->b, i, values[i]);
    }
}

static tsr_ir_value copy_request(struct simplifier *s, const struct tsr_ir_instruction *in)
{
    struct tsr_ir_texture request = s->old->textures[in->immediates[0]];
    tsr_ir_value results[4];

    for (unsigned i = 0; i < TSR_IR_TEXTURE_ARGUMENTS; i++)
        request.arguments[i] = new_value(s, request.arguments[i]);
    tsr_ir_image(s->b, in->op, &request, results);
    return results[0]; /* the other three follow it */
}

static tsr_ir_value copy_access(struct simplifier *s, const struct tsr_ir_instruction *in,
                                tsr_ir_value x, tsr_ir_value y)
{
    uint32_t cell = tsr_cell_of(&s->cells, in), bits;

    /* An index that has become constant may let the next round split the array. */
    if (!cell && s->old->code[in->args[0]].op != TSR_IR_CONSTANT)
        s->reshaped |= tsr_ir_is_constant(s->b, x, &bits);
    if (in->op == TSR_IR_LOAD)
        return cell ? tsr_cell_read(&s->cells, cell, s->guard)
                    : tsr_ir_load(s->b, tsr_cells_array(&s->cells, in->immediates[0]), x);
    if (cell)
        tsr_cell_write(&s->cells, cell, s->guard, in->op == TSR_IR_OUTPUT ? x : y);
    else
        tsr_ir_store(s->b, tsr_cells_array(&s->cells, in->immediates[0]), x, y);
    return TSR_IR_NONE;
}

/* For everything but control flow. Returns the new value, if there is one. */
static tsr_ir_value copy_plain(struct simplifier *s, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &s->old->code[at];
    struct tsr_ir_instruction copy = *in;

    for (unsigned i = 0; i < TSR_COUNT(copy.args); i++)
        copy.args[i] = new_value(s, in->args[i]);
    if (tsr_ir_accesses_variable(in->op) || in->op == TSR_IR_OUTPUT)
        return copy_access(s, in, copy.args[0], copy.args[1]);
    if (tsr_ir_has_request(in->op))
        return copy_request(s, in);
    if (in->op == TSR_IR_RESULT)
        return copy.args[0] + in->immediates[0];
    if (in->op == TSR_IR_DISCARD) {
        tsr_ir_discard_if(s->b, both(s, s->guard, copy.args[0]));
        return TSR_IR_NONE;
    }
    if (in->op == TSR_IR_EMIT_VERTEX)
        write_outputs(s);
    return tsr_ir_copy(s->b, copy);
}

/* Returns the old instruction to go on with. */
static tsr_ir_value copy_instruction(struct simplifier *s, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &s->old->code[at];

    if (in->op == TSR_IR_END)
        return close_construct(s, at);
    if (in->op == TSR_IR_ELSE)
        open_else(s);
    else if (s->guard == s->never)
        return tsr_ir_has(in->op, TSR_OP_OPENS) ? s->nesting[at].end + 1 : at + 1;
    else if (in->op == TSR_IR_IF)
        open_if(s, at, new_value(s, in->args[0]));
    else if (in->op == TSR_IR_BLOCK)
        open_block(s, at);
    else if (in->op == TSR_IR_LOOP)
        open_loop(s, at);
    else if (in->op == TSR_IR_LEAVE)
        leave(s, in->immediates[0], new_value(s, in->args[0]));
    else
        s->values[at] = copy_plain(s, at);
    return at + 1;
}

static void copy_shader(struct simplifier *s)
{
    const struct tsr_ir_shader *old = s->old;

    *tsr_ir_layout(s->b) = old->layout;
    s->guard = s->always = tsr_ir_bits(s->b, TSR_IR_TRUE);
    s->never = tsr_ir_bits(s->b, 0);
    for (const struct tsr_ir_instruction *in = old->code; in < old->code + old->length; in++) {
        if (in->op == TSR_IR_OUTPUT)
            s->outputs[in->immediates[0]] = true;
        else if (in->op == TSR_IR_LEAVE)
            s->is_left[in->immediates[0]] = true;
    }
    for (tsr_ir_value at = 1; at < old->length && !tsr_ir_failure(s->b);)
        at = copy_instruction(s, at);
    if (!tsr_stages[old->stage].emits)
        write_outputs(s);
}

struct tsr_ir_shader *tsr_ir_simplify(const struct tsr_ir_shader *shader, bool unrolls,
                                      bool *reshaped)
{
    struct simplifier s = {
        .old = shader,
        .b = tsr_ir_begin(shader->stage),
        .nesting = tsr_ir_find_nesting(shader),
        .values = tsr_alloc_zeroed(shader->length, sizeof *s.values),
        .is_left = tsr_alloc_zeroed(shader->length, sizeof *s.is_left),
        .growth_left = shader->length < MAX_LENGTH_TO_GROW ? MAX_GROWTH_OF_ROUND : 0,
        .unrolls = unrolls,
    };
    bool has_memory =
        s.b && s.nesting && s.values && s.is_left && tsr_cells_init(&s.cells, shader, s.b);

    if (has_memory)
        copy_shader(&s);

    struct tsr_ir_shader *simpler = s.b ? tsr_ir_finish(s.b) : NULL;

    if (!has_memory || s.cells.out_of_memory) {
        tsr_ir_destroy(simpler);
        simpler = NULL;
    }
    tsr_cells_free(&s.cells);
    free(s.nesting);
    free(s.values);
    free(s.is_left);
    *reshaped = s.reshaped;
    return simpler;
}
