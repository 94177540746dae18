/* A display list: a sequence of nodes, each a function and the arguments that it replays. */
#pragma once

#include "main/core/context.h"

typedef void tsr_replay(struct tsr_context *ctx, const void *arguments);

struct tsr_node {
    tsr_replay *replay;
    enum tsr_command command; /* which must be allowed when the node runs, and names its errors */
    uint32_t words;           /* of the arguments */
    uint64_t arguments[];
};

enum { TSR_NODE_WORDS = sizeof(struct tsr_node) / sizeof(uint64_t) };

struct tsr_nodes {
    uint64_t *words;
    size_t count, capacity;
};

struct tsr_list {
    struct tsr_object object;
    struct tsr_nodes nodes;
    size_t calls;    /* the nodes that call lists */
    bool is_damaged; /* it lost a command for lack of memory */
    /* What the nodes point to. */
    struct tsr_possession {
        void *thing;
        void (*destroy)(void *thing);
    } * possessions;
    size_t possession_count, possession_capacity;
};

static inline const struct tsr_node *tsr_node_at(const struct tsr_nodes *nodes, size_t position)
{
    return (const struct tsr_node *)(nodes->words + position);
}

static inline size_t tsr_next_node(const struct tsr_nodes *nodes, size_t position)
{
    return position + TSR_NODE_WORDS + tsr_node_at(nodes, position)->words;
}

/* Both return false when out of memory. The second has then destroyed the thing. */
bool tsr_append_node(struct tsr_nodes *nodes, enum tsr_command command, tsr_replay *replay,
                     const void *arguments, size_t size);
bool tsr_list_own(struct tsr_list *list, void *thing, void (*destroy)(void *thing));

/* The nodes of glBegin (a GLenum), glEnd, and the attributes (a struct tsr_assignment). */
tsr_replay tsr_replay_begin, tsr_replay_end, tsr_replay_attribute;

/* Replaces runs of those nodes by vertex arrays. False when out of memory. */
bool tsr_compile_meshes(struct tsr_list *list);
