/*
 * Follows the tree of dominators. A node with one way in is written at the branch to it. A join is
 * written after a block of the IR that holds all the ways to it, so a branch to it leaves that
 * block. This one rule covers merges, break, continue, early returns and cases that fall through.
 *
 * What remains to be written waits on a stack, last things first, so nothing recurses.
 */
#include "compiler/spirv/lower/plan.h"

/* A step to write, or a node to expand. */
struct task {
    struct step step;
    struct node *node;
    struct label *follow; /* where the node's code arrives by running off its end; may be NULL */
};

struct planner {
    struct module *m;
    struct plan *plan;
    LIST_OF(struct task) tasks;
    unsigned open_loops;
};

static void push_step(struct planner *p, struct step step)
{
    LIST_APPEND(p->m->session, p->tasks, (struct task){ .step = step });
}

static void push_node(struct planner *p, struct node *node, struct label *follow)
{
    LIST_APPEND(p->m->session, p->tasks, (struct task){ .node = node, .follow = follow });
}

/* The label that the branch leaves, or NULL if the target's code can stand in its place. */
static struct label *label_of(const struct node *node, struct node *target)
{
    if (target->order <= node->order)
        return &target->repeat;
    return target->is_join ? &target->entry : NULL;
}

static void push_jump(struct planner *p, const struct node *node, struct label *label,
                      const struct label *follow)
{
    if (label != follow)
        push_step(p, (struct step){ STEP_LEAVE, .node = node, .label = label });
}

static void push_branch(struct planner *p, const struct node *node, struct node *target,
                        struct label *follow)
{
    struct label *label = label_of(node, target);

    if (label)
        push_jump(p, node, label, follow);
    else
        push_node(p, target, follow);
}

/* The branch is taken by those that choose it, and the others go on. */
static void push_choice(struct planner *p, const struct node *node, struct node *target,
                        struct label *follow)
{
    struct label *label = label_of(node, target);

    if (label) {
        push_step(p, (struct step){ STEP_LEAVE, node, target, label });
        return;
    }
    push_step(p, (struct step){ .kind = STEP_END });
    push_node(p, target, follow);
    push_step(p, (struct step){ STEP_IF, node, target, NULL });
}

static void push_two_ways(struct planner *p, const struct node *node, struct label *follow)
{
    struct node *const *targets = node->targets.items;
    const struct label *labels[2] = { label_of(node, targets[0]), label_of(node, targets[1]) };

    for (int i = 0; i < 2; i++) {
        if (labels[i] && labels[i] != follow) {
            push_branch(p, node, targets[!i], follow);
            push_choice(p, node, targets[i], follow);
            return;
        }
    }
    if (labels[0] || labels[1]) {
        push_choice(p, node, targets[labels[0] != NULL], follow);
        return;
    }
    push_step(p, (struct step){ .kind = STEP_END });
    push_node(p, targets[1], follow);
    push_step(p, (struct step){ .kind = STEP_ELSE });
    push_node(p, targets[0], follow);
    push_step(p, (struct step){ STEP_IF, node, targets[0], NULL });
}

static void push_terminator(struct planner *p, const struct node *node, struct label *follow)
{
    SpvOp op = tsr_spirv_decode(p->m, node->block->terminator).op;
    size_t count = node->targets.count;

    if (count == 2) {
        push_two_ways(p, node, follow);
    } else if (count) {
        push_branch(p, node, node->targets.items[0], follow);
        while (--count)
            push_choice(p, node, node->targets.items[count], NULL);
    } else if (op == SpvOpReturn || op == SpvOpReturnValue || p->open_loops ||
               node->continue_target) {
        /* Outside loops a discarded fragment runs on, as in GLSL, for its neighbours' sake. */
        push_jump(p, node, &p->plan->exit, follow);
    }
}

/* Pushes the joins from `*join` down to an order, and returns what follows the code before them. */
static struct label *push_joins(struct planner *p, struct node **join, uint32_t lowest,
                                struct label *follow)
{
    for (; *join && (*join)->order >= lowest; *join = (*join)->previous_join) {
        push_node(p, *join, follow);
        follow = &(*join)->entry;
        push_step(p, (struct step){ STEP_END, .label = follow });
    }
    return follow;
}

/* The blocks that end at the joins from `join` down to, but without, `stop`. */
static void push_openings(struct planner *p, struct node *join, const struct node *stop)
{
    size_t first = p->tasks.count;

    for (; join != stop; join = join->previous_join)
        push_step(p, (struct step){ STEP_BLOCK, .label = &join->entry });
    /* The block of the last join is the outermost, and must come off the stack first. */
    for (size_t last = p->tasks.count; first + 1 < last; first++, last--) {
        struct task task = p->tasks.items[first];

        p->tasks.items[first] = p->tasks.items[last - 1];
        p->tasks.items[last - 1] = task;
    }
}

static void expand_code(struct planner *p, const struct node *node, struct node *joins,
                        struct label *follow)
{
    struct node *rest = joins;

    push_terminator(p, node, push_joins(p, &rest, 0, follow));
    push_openings(p, joins, NULL);
    push_step(p, (struct step){ STEP_CODE, .node = node });
}

static void expand_loop(struct planner *p, struct node *header, struct label *follow)
{
    struct node *merge = header->merge, *joins = header->last_join;

    require(p->m, merge && merge->order > header->order, "a loop's merge block comes before it");
    follow = push_joins(p, &joins, merge->order + 1, follow);

    struct node *first_inner = joins;
    struct label *exit = joins == merge ? &merge->entry : allocate(p->m, 1, sizeof *exit);

    if (joins == merge) {
        push_node(p, merge, follow);
        joins = merge->previous_join;
    }
    push_step(p, (struct step){ STEP_END, header, .label = exit });
    push_step(p, (struct step){ STEP_END, .label = &header->repeat });
    expand_code(p, header, joins, &header->repeat);
    push_step(p, (struct step){ STEP_BLOCK, .label = &header->repeat });
    push_step(p, (struct step){ STEP_LOOP, .label = exit });
    push_openings(p, header->last_join, first_inner);
}

static void write_step(struct planner *p, struct step step)
{
    if (step.kind == STEP_LEAVE) {
        p->m->at = step.node->block->terminator;
        require(p->m, step.label->is_open, "the control flow is not structured");
        step.label->is_left = true;
    } else if (step.kind == STEP_LOOP) {
        step.label->is_open = step.label->is_left = true;
        p->open_loops++;
    } else if (step.label) {
        step.label->is_open = step.kind == STEP_BLOCK;
        p->open_loops -= step.node != NULL; /* only the end of a loop names a node */
    }
    LIST_APPEND(p->m->session, p->plan->steps, step);
}

struct plan *tsr_spirv_plan(struct module *m, const struct function *function)
{
    struct planner p = { .m = m, .plan = allocate(m, 1, sizeof *p.plan) };

    push_step(&p, (struct step){ STEP_END, .label = &p.plan->exit });
    push_node(&p, tsr_spirv_build_graph(m, function), &p.plan->exit);
    push_step(&p, (struct step){ STEP_BLOCK, .label = &p.plan->exit });
    while (p.tasks.count) {
        struct task task = p.tasks.items[--p.tasks.count];

        if (!task.node)
            write_step(&p, task.step);
        else if (task.node->continue_target)
            expand_loop(&p, task.node, task.follow);
        else
            expand_code(&p, task.node, task.node->last_join, task.follow);
    }
    return p.plan;
}
