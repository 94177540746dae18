/* Which elements of a sequence make up each of its primitives. */
#pragma once

#include "drivers/soft/shader/machine.h"

struct tsr_topology_info {
    uint8_t least; /* elements for the first primitive */
    uint8_t step;  /* and for each further one */
    uint8_t reach; /* how far a primitive may look beyond those, in either direction */
};

/* Patches have no row, since their size is state. */
extern const struct tsr_topology_info tsr_topologies[TSR_TOPOLOGY_COUNT];

struct tsr_assembled {
    uint32_t elements[TSR_MAX_INPUT_VERTICES]; /* the corners, then the adjacent vertices */
    uint8_t corners;
    uint8_t provoking;   /* which corner */
    uint8_t boundaries;  /* bit i: the side from corner i is no inner one of a polygon */
    bool has_edge_flags; /* whether the vertices' flags count */
    bool starts_stipple;
};

uint32_t tsr_count_primitives(enum tsr_topology topology, uint32_t length);

/* Besides elements near its own, a primitive may use element 0. */
struct tsr_assembled tsr_assemble(enum tsr_topology topology, uint32_t index, uint32_t length,
                                  bool provoking_first);

/* Which of the assembled elements is a geometry stage's input vertex. */
unsigned tsr_geometry_input(enum tsr_topology input_topology, unsigned vertex);
