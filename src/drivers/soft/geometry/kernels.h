/* The vector code on either side of a vertex shader: from arrays to registers to vertices. */
#pragma once

#include "drivers/soft/geometry/vertex.h"
#include "util/simd/isa.h"

/* Vertices are written a whole vector at a time, so their memory needs room for that many. */
struct tsr_vertex_batch {
    const union tsr_register *registers;
    unsigned count;
    char *vertices;
    size_t stride;
};

/* Reads the given elements. `components` has a register, or NULL, for each of the four. */
typedef void tsr_attribute_fetch_fn(const struct tsr_vertex_stream *stream,
                                    const uint32_t *elements, unsigned count,
                                    union tsr_register *const components[4]);

struct tsr_geometry_kernels {
    tsr_attribute_fetch_fn *fetch;
    /* Writes a struct tsr_vertex for each lane. `last_field` is its primitive ID or edge flag. */
    void (*write_vertices)(const struct tsr_vertex_batch *batch, const struct tsr_linkage *linkage,
                           const struct tsr_clip_volume *volume,
                           const union tsr_register *last_field);
};

TSR_DECLARE_ISAS(struct tsr_geometry_kernels, tsr_geometry_kernels);
