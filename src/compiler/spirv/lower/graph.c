/* The edges between a function's blocks, their order and their dominators. Nothing recurses. */
#include "compiler/spirv/lower/plan.h"

struct vertex {
    struct node node;
    const struct node *last_source; /* that listed it as a target */
    bool is_seen;
    uint32_t next_edge;
};

struct graph {
    struct module *m;
    const struct function *function;
    struct vertex *vertices;
};

static struct vertex *vertex_of(const struct graph *g, uint32_t id)
{
    const struct block *block = tsr_spirv_find(g->m, id, ID_BLOCK)->block;

    require(g->m, block->function == g->function, "a branch leaves its function");
    return &g->vertices[block->index];
}

static void add_target(const struct graph *g, struct node *node, uint32_t id)
{
    struct vertex *target = vertex_of(g, id);

    if (target->last_source != node)
        LIST_APPEND(g->m->session, node->targets, &target->node);
    target->last_source = node;
}

static void find_edges(const struct graph *g, struct node *node)
{
    const struct block *block = node->block;
    struct instruction in = tsr_spirv_decode(g->m, block->terminator);

    if (in.op == SpvOpBranch)
        add_target(g, node, operand(g->m, &in, 0));
    if (in.op == SpvOpBranchConditional || in.op == SpvOpSwitch)
        add_target(g, node, operand(g->m, &in, 1));
    if (in.op == SpvOpBranchConditional)
        add_target(g, node, operand(g->m, &in, 2));
    for (uint32_t i = 2; in.op == SpvOpSwitch && i < in.count; i += 2)
        add_target(g, node, operand(g->m, &in, i + 1));
    if (block->merge)
        node->merge = &vertex_of(g, block->merge)->node;
    if (block->continue_target)
        node->continue_target = &vertex_of(g, block->continue_target)->node;
}

static uint32_t edge_count(const struct node *node)
{
    return 2 + node->targets.count;
}

/* What a search visits first comes last in the order. NULL for an edge that is absent. */
static struct node *edge(const struct node *node, uint32_t index)
{
    if (index < 2)
        return index ? node->continue_target : node->merge;
    return node->targets.items[edge_count(node) - 1 - index];
}

/* Fills the end of `sorted` with the nodes that can be reached, and returns where they begin. */
static size_t sort(const struct graph *g, struct node **sorted, size_t count)
{
    struct vertex **stack = allocate(g->m, count, sizeof(struct vertex *));
    size_t depth = 0;

    stack[depth++] = g->vertices;
    g->vertices->is_seen = true;
    while (depth) {
        struct vertex *top = stack[depth - 1];

        if (top->next_edge == edge_count(&top->node)) {
            top->node.order = count;
            sorted[--count] = &stack[--depth]->node;
            continue;
        }

        struct vertex *next = (struct vertex *)edge(&top->node, top->next_edge++);

        if (next && !next->is_seen) {
            next->is_seen = true;
            stack[depth++] = next;
        }
    }
    return count;
}

static struct node *common_dominator(const struct graph *g, struct node *a, struct node *b)
{
    while (a != b) {
        tsr_session_spend(g->m->session, 1);
        if (a->order > b->order)
            a = a->dominator;
        else
            b = b->dominator;
    }
    return a;
}

/* Edges that lead back change no dominator in a graph that has structure. */
static void dominate_successors(const struct graph *g, struct node *node)
{
    for (uint32_t i = 0; i < edge_count(node); i++) {
        struct node *next = edge(node, i);

        if (!next || next->order <= node->order)
            continue;
        next->is_join |= next->dominator || i < 2;
        next->dominator = next->dominator ? common_dominator(g, next->dominator, node) : node;
    }
}

struct node *tsr_spirv_build_graph(struct module *m, const struct function *function)
{
    size_t count = function->blocks.count;
    struct graph g = { m, function, allocate(m, count, sizeof *g.vertices) };
    struct node **sorted = allocate(m, count, sizeof(struct node *));

    for (size_t i = 0; i < count; i++) {
        g.vertices[i].node.block = function->blocks.items[i];
        find_edges(&g, &g.vertices[i].node);
    }
    for (size_t i = sort(&g, sorted, count); i < count; i++) {
        struct node *node = sorted[i];

        dominate_successors(&g, node);
        if (node->is_join) {
            node->previous_join = node->dominator->last_join;
            node->dominator->last_join = node;
        }
    }
    return &g.vertices->node;
}
