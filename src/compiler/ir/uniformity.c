/*
 * Starts from the hope that everything is uniform, and goes over the code until no more of it turns
 * out to diverge. A construct diverges if invocations that enter it together may part inside it.
 */
#include "compiler/ir/uniformity.h"

#include "compiler/ir/operation.h"
#include "util/macros.h"
#include "util/memory.h"

/* After so many passes every variable counts as divergent, which keeps the time linear. */
enum { MAX_PASSES = 8 };

struct variable {
    uint32_t first_access, last_access, last_load;
    /*
     * If a store to all of it comes before its other accesses, in a branch that holds them all:
     * the construct of that branch. No value gets into the variable from outside it. Else 0.
     */
    uint32_t scope;
    bool diverges;
};

struct analysis {
    const struct tsr_ir_shader *shader;
    const struct tsr_ir_nesting *nesting;
    uint8_t *uniformity; /* of constructs too */
    struct variable *variables;
    bool changed; /* in a way that concerns earlier code */
};

/* Where the branch of the construct that holds the instruction ends. */
static uint32_t end_of_branch(const struct analysis *a, uint32_t construct, uint32_t at)
{
    const struct tsr_ir_nesting *around = &a->nesting[construct];

    return at < around->middle ? around->middle : around->end;
}

static void find_scopes(struct analysis *a)
{
    const struct tsr_ir_instruction *code = a->shader->code;

    for (uint32_t at = 1; at < a->shader->length; at++) {
        if (!tsr_ir_accesses_variable(code[at].op))
            continue;

        struct variable *variable = &a->variables[code[at].immediates[0]];

        variable->first_access = variable->first_access ? variable->first_access : at;
        variable->last_access = at;
        if (code[at].op == TSR_IR_LOAD)
            variable->last_load = at;
    }
    for (size_t i = 0; i < a->shader->variable_count; i++) {
        struct variable *variable = &a->variables[i];
        uint32_t first = variable->first_access, parent = a->nesting[first].parent;

        if (code[first].op == TSR_IR_STORE && a->shader->variable_lengths[i] == 1 &&
            code[code[first].args[0]].op == TSR_IR_CONSTANT &&
            variable->last_access < end_of_branch(a, parent, first))
            variable->scope = parent;
    }
}

static bool diverges(const struct analysis *a, uint32_t at)
{
    return a->uniformity[at] == TSR_IR_DIVERGENT;
}

/*
 * Whether an invocation may miss the store and then load the variable beside one that made it.
 * Those that part meet again at the end of a construct. That is harmless only if no load follows,
 * not even by way of a loop around the construct.
 */
static bool is_partial_store(const struct analysis *a, uint32_t store,
                             const struct variable *variable)
{
    bool has_parted = false;

    for (uint32_t around = a->nesting[store].parent; around != variable->scope;
         around = a->nesting[around].parent) {
        if (has_parted && a->shader->code[around].op == TSR_IR_LOOP)
            return true;
        if (diverges(a, around) && variable->last_load > end_of_branch(a, around, store))
            return true;
        has_parted |= diverges(a, around);
    }
    return false;
}

static void visit_store(struct analysis *a, uint32_t at)
{
    struct variable *variable = &a->variables[a->shader->code[at].immediates[0]];

    if (!variable->diverges && (diverges(a, at) || is_partial_store(a, at, variable))) {
        variable->diverges = true;
        a->changed = true;
    }
}

static void visit_leave(struct analysis *a, uint32_t at)
{
    uint32_t label = a->shader->code[at].immediates[0];
    bool parts = diverges(a, at);

    for (uint32_t around = a->nesting[at].parent; around != label && !parts;
         around = a->nesting[around].parent)
        parts = diverges(a, around);
    if (parts && !diverges(a, label)) {
        a->uniformity[label] = TSR_IR_DIVERGENT;
        a->changed = true;
    }
}

static enum tsr_ir_uniformity own_uniformity(const struct analysis *a,
                                             const struct tsr_ir_instruction *in)
{
    /* A batch may hold several work groups, each with memory of its own. */
    if (tsr_ir_has(in->op, TSR_OP_DIVERGES) ||
        (in->op == TSR_IR_MEMORY_LOAD && in->immediates[0] == TSR_MEMORY_SHARED) ||
        (in->op == TSR_IR_LOAD && a->variables[in->immediates[0]].diverges))
        return TSR_IR_DIVERGENT;
    return tsr_ir_has(in->op, TSR_OP_HOISTS) ? TSR_IR_DRAW_UNIFORM : TSR_IR_BATCH_UNIFORM;
}

static void visit(struct analysis *a, uint32_t at)
{
    const struct tsr_ir_instruction *in = &a->shader->code[at];
    unsigned uniformity = own_uniformity(a, in);

    for (unsigned i = 0; i < TSR_COUNT(in->args); i++)
        uniformity = TSR_MAX(uniformity, a->uniformity[in->args[i]]);
    a->uniformity[at] = TSR_MAX(a->uniformity[at], uniformity);
    if (in->op == TSR_IR_STORE)
        visit_store(a, at);
    else if (in->op == TSR_IR_LEAVE)
        visit_leave(a, at);
}

static void settle(struct analysis *a)
{
    for (int pass = 0; a->changed && pass <= MAX_PASSES; pass++) {
        for (size_t i = 0; pass == MAX_PASSES && i < a->shader->variable_count; i++)
            a->variables[i].diverges = true;
        a->changed = false;
        for (uint32_t at = 1; at < a->shader->length; at++)
            visit(a, at);
    }
}

uint8_t *tsr_ir_find_uniformity(const struct tsr_ir_shader *shader,
                                const struct tsr_ir_nesting *nesting)
{
    struct analysis a = {
        .shader = shader,
        .nesting = nesting,
        .variables = tsr_alloc_zeroed(shader->variable_count + 1, sizeof *a.variables),
        .changed = true,
    };

    a.uniformity = a.variables ? tsr_alloc_zeroed(shader->length, sizeof *a.uniformity) : NULL;
    if (a.uniformity) {
        find_scopes(&a);
        settle(&a);
    }
    free(a.variables);
    return a.uniformity;
}
