#include "drivers/soft/geometry/topology.h"

const struct tsr_topology_info tsr_topologies[TSR_TOPOLOGY_COUNT] = {
    [TSR_POINTS] = { 1, 1, 0 },
    [TSR_LINES] = { 2, 2, 0 },
    [TSR_LINE_LOOP] = { 2, 1, 0 },
    [TSR_LINE_STRIP] = { 2, 1, 0 },
    [TSR_TRIANGLES] = { 3, 3, 0 },
    [TSR_TRIANGLE_STRIP] = { 3, 1, 0 },
    [TSR_TRIANGLE_FAN] = { 3, 1, 0 },
    [TSR_QUADS] = { 4, 4, 0 },
    [TSR_QUAD_STRIP] = { 4, 2, 0 },
    [TSR_POLYGON] = { 3, 1, 0 },
    [TSR_LINES_ADJACENCY] = { 4, 4, 0 },
    [TSR_LINE_STRIP_ADJACENCY] = { 4, 1, 0 },
    [TSR_TRIANGLES_ADJACENCY] = { 6, 6, 0 },
    [TSR_TRIANGLE_STRIP_ADJACENCY] = { 6, 2, 2 },
};

uint32_t tsr_count_primitives(enum tsr_topology topology, uint32_t length)
{
    const struct tsr_topology_info *info = &tsr_topologies[topology];

    if (length < info->least)
        return 0;
    return (length - info->least) / info->step + 1 + (topology == TSR_LINE_LOOP);
}

static struct tsr_assembled line(uint32_t a, uint32_t b, bool provoking_first, bool starts_stipple)
{
    return (struct tsr_assembled){ { a, b, a - 1, b + 1 }, 2, !provoking_first, 0, false,
                                   starts_stipple };
}

static struct tsr_assembled triangle(uint32_t a, uint32_t b, uint32_t c, unsigned provoking)
{
    return (struct tsr_assembled){ { a, b, c, a + 1, b + 1, c + 1 }, 3, provoking, 7, false, true };
}

static struct tsr_assembled quad(uint32_t a, uint32_t b, uint32_t c, uint32_t d, unsigned provoking)
{
    return (struct tsr_assembled){ { a, b, c, d }, 4, provoking, 15, false, true };
}

static struct tsr_assembled with_edge_flags(struct tsr_assembled polygon)
{
    polygon.has_edge_flags = true;
    return polygon;
}

static struct tsr_assembled polygon_part(uint32_t index, uint32_t length)
{
    struct tsr_assembled part = with_edge_flags(triangle(0, index + 1, index + 2, 0));

    part.boundaries = (index == 0) | 2 | (index + 3 == length) << 2;
    part.starts_stipple = index == 0;
    return part;
}

static struct tsr_assembled strip_part(uint32_t index, uint32_t step, bool provoking_first)
{
    uint32_t first = index * step, odd = index % 2;

    return triangle(first + odd * step, first + !odd * step, first + 2 * step,
                    provoking_first ? odd : 2);
}

static struct tsr_assembled adjacent_strip_part(uint32_t index, uint32_t length,
                                                bool provoking_first)
{
    struct tsr_assembled part = strip_part(index, 2, provoking_first);
    bool is_last = index + 1 == tsr_count_primitives(TSR_TRIANGLE_STRIP_ADJACENCY, length);
    uint32_t first = 2 * index, odd = index % 2;

    part.elements[3] = index == 0 ? 1 : first - 2;
    part.elements[4 + odd] = first + (is_last ? 5 : 6);
    part.elements[5 - odd] = first + 3;
    return part;
}

struct tsr_assembled tsr_assemble(enum tsr_topology topology, uint32_t index, uint32_t length,
                                  bool provoking_first)
{
    uint32_t i = index * tsr_topologies[topology].step;
    bool first = provoking_first;

    switch (topology) {
    case TSR_POINTS:
        return (struct tsr_assembled){ .elements = { i }, .corners = 1 };
    case TSR_LINES:
        return line(i, i + 1, first, true);
    case TSR_LINE_LOOP:
    case TSR_LINE_STRIP:
        return line(i, i + 1 < length ? i + 1 : 0, first, i == 0);
    case TSR_LINES_ADJACENCY:
        return line(i + 1, i + 2, first, true);
    case TSR_LINE_STRIP_ADJACENCY:
        return line(i + 1, i + 2, first, i == 0);
    case TSR_TRIANGLES:
        return with_edge_flags(triangle(i, i + 1, i + 2, first ? 0 : 2));
    case TSR_TRIANGLE_STRIP:
        return strip_part(index, 1, first);
    case TSR_TRIANGLE_FAN:
        return triangle(0, i + 1, i + 2, first ? 1 : 2);
    case TSR_QUADS:
        return with_edge_flags(quad(i, i + 1, i + 2, i + 3, first ? 0 : 3));
    case TSR_QUAD_STRIP:
        return first ? quad(i, i + 1, i + 3, i + 2, 0) : quad(i + 2, i, i + 1, i + 3, 3);
    case TSR_POLYGON:
        return polygon_part(index, length);
    case TSR_TRIANGLES_ADJACENCY:
        return triangle(i, i + 2, i + 4, first ? 0 : 2);
    default:
        return adjacent_strip_part(index, length, first);
    }
}

unsigned tsr_geometry_input(enum tsr_topology input_topology, unsigned vertex)
{
    static const uint8_t of_lines[] = { 2, 0, 1, 3 }, of_triangles[] = { 0, 3, 1, 4, 2, 5 };

    if (input_topology == TSR_LINES_ADJACENCY)
        return of_lines[vertex];
    return input_topology == TSR_TRIANGLES_ADJACENCY ? of_triangles[vertex] : vertex;
}
