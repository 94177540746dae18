/* Marks what the shader's effects depend on, and closes the gaps that the rest leaves. */
#include "compiler/ir/operation.h"
#include "compiler/ir/passes.h"
#include "compiler/ir/structure.h"
#include "util/memory.h"

/*
 * Some instructions matter because of another that does not name them: the stores of a variable
 * because of a load, and the LEAVEs of a construct because of the construct. They hang in chains.
 */
struct node {
    bool live;
    uint32_t next;   /* in the chain */
    uint32_t leaves; /* the chain of a construct */
    uint32_t moved_to;
};

struct variable_node {
    uint32_t stores;         /* the chain */
    uint32_t overwritten_in; /* the stretch of straight code in which a later store hides one */
};

struct marking {
    struct tsr_ir_shader *shader;
    struct tsr_ir_nesting *nesting;
    struct node *nodes;
    struct variable_node *variables;
    uint32_t *pending;
    size_t pending_count;
};

static void mark(struct marking *m, uint32_t at)
{
    if (at == 0 || m->nodes[at].live)
        return;
    m->nodes[at].live = true;
    m->pending[m->pending_count++] = at;
}

static void mark_chain(struct marking *m, uint32_t *chain)
{
    for (; *chain; *chain = m->nodes[*chain].next)
        mark(m, *chain);
}

static void join_chain(struct marking *m, uint32_t *chain, uint32_t at)
{
    m->nodes[at].next = *chain;
    *chain = at;
}

static void chain_store(struct marking *m, uint32_t at, uint32_t stretch)
{
    const struct tsr_ir_instruction *store = &m->shader->code[at];
    struct variable_node *variable = &m->variables[store->immediates[0]];

    if (variable->overwritten_in == stretch)
        return;
    join_chain(m, &variable->stores, at);
    if (m->shader->variable_lengths[store->immediates[0]] == 1 &&
        m->shader->code[store->args[0]].op == TSR_IR_CONSTANT)
        variable->overwritten_in = stretch;
}

/* Whether the instruction's block ends right after it anyway. */
static bool is_redundant_leave(const struct marking *m, uint32_t at)
{
    uint32_t label = m->shader->code[at].immediates[0], next = at + 1;

    for (; m->shader->code[next].op == TSR_IR_END; next++) {
        uint32_t ended = m->nesting[next].parent;

        if (m->shader->code[ended].op == TSR_IR_LOOP)
            return false;
        if (ended == label)
            return true;
    }
    return false;
}

static void find_roots_and_chains(struct marking *m)
{
    uint32_t stretch = 1;

    for (uint32_t at = m->shader->length - 1; at > 0; at--) {
        const struct tsr_ir_instruction *in = &m->shader->code[at];

        if (tsr_ir_has(in->op, TSR_OP_HAS_EFFECT))
            mark(m, at);
        else if (in->op == TSR_IR_STORE)
            chain_store(m, at, stretch);
        else if (in->op == TSR_IR_LOAD)
            m->variables[in->immediates[0]].overwritten_in = 0;
        else if (tsr_ir_has(in->op, TSR_OP_BRANCHES))
            stretch++;
        if (in->op == TSR_IR_LEAVE && !is_redundant_leave(m, at))
            join_chain(m, &m->nodes[in->immediates[0]].leaves, at);
    }
}

static void mark_dependencies(struct marking *m, uint32_t at)
{
    const struct tsr_ir_instruction *in = &m->shader->code[at];
    tsr_ir_value operands[TSR_IR_MAX_OPERANDS];

    for (unsigned i = tsr_ir_operands(m->shader, at, operands); i-- > 0;)
        mark(m, operands[i]);
    if (!tsr_ir_has(in->op, TSR_OP_IS_GLOBAL))
        mark(m, m->nesting[at].parent);
    if (in->op == TSR_IR_LOAD)
        mark_chain(m, &m->variables[in->immediates[0]].stores);
    if (tsr_ir_has(in->op, TSR_OP_OPENS)) {
        mark(m, m->nesting[at].middle);
        mark(m, m->nesting[at].end);
        mark_chain(m, &m->nodes[at].leaves);
    }
}

static void renumber(const struct marking *m, struct tsr_ir_instruction *in)
{
    for (unsigned i = 0; i < 3; i++)
        in->args[i] = m->nodes[in->args[i]].moved_to;
    if (in->op == TSR_IR_LEAVE)
        in->immediates[0] = m->nodes[in->immediates[0]].moved_to;
    for (unsigned i = 0; tsr_ir_has_request(in->op) && i < TSR_IR_TEXTURE_ARGUMENTS; i++) {
        tsr_ir_value *argument = &m->shader->textures[in->immediates[0]].arguments[i];

        *argument = m->nodes[*argument].moved_to;
    }
}

static void compact(struct marking *m)
{
    struct tsr_ir_shader *shader = m->shader;
    uint32_t length = 1;

    for (uint32_t at = 1; at < shader->length; at++) {
        if (!m->nodes[at].live)
            continue;
        if (shader->code[at].op == TSR_IR_END && shader->code[length - 1].op == TSR_IR_ELSE)
            length--;
        renumber(m, &shader->code[at]);
        shader->code[length] = shader->code[at];
        m->nodes[at].moved_to = length++;
    }
    shader->length = length;
}

bool tsr_ir_remove_dead_code(struct tsr_ir_shader *shader)
{
    struct marking m = {
        .shader = shader,
        .nesting = tsr_ir_find_nesting(shader),
        .nodes = tsr_alloc_zeroed(shader->length, sizeof *m.nodes),
        .variables = tsr_alloc_zeroed(shader->variable_count + 1, sizeof *m.variables),
        .pending = tsr_alloc_zeroed(shader->length, sizeof *m.pending),
    };
    bool has_memory = m.nesting && m.nodes && m.variables && m.pending;

    if (has_memory) {
        find_roots_and_chains(&m);
        while (m.pending_count)
            mark_dependencies(&m, m.pending[--m.pending_count]);
        compact(&m);
    }
    free(m.nesting);
    free(m.nodes);
    free(m.variables);
    free(m.pending);
    return has_memory;
}
