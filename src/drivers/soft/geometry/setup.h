/* The way of one assembled primitive: stream output, clipping, culling, and capture or setup. */
#pragma once

#include "drivers/soft/geometry/front.h"

/* What all the parts of a primitive share, however it is cut up. */
struct tsr_face_values {
    const struct tsr_vertex *provoking;
    uint32_t id;
    bool is_back;
};

/* Every plane can add a corner to a quadrilateral, and with rounding perhaps a few more. */
enum { TSR_MAX_CORNERS = 32, TSR_MAX_CLIPPED_VERTICES = 64 };

/* A point, a line or a convex polygon. */
struct tsr_figure {
    const struct tsr_vertex *corners[TSR_MAX_CORNERS];
    unsigned count;
    uint32_t boundaries; /* bit i: the side from corner i is drawn when the polygon is not filled */
};

void tsr_process_primitive(struct tsr_assembler *assembler, const struct tsr_assembled *assembled,
                           const struct tsr_vertex *const corners[], uint32_t id);
/* The same for a list of triangles, by the slots of their corners, if tsr_only_fills(). */
void tsr_fill_triangles(struct tsr_assembler *assembler, const uint16_t *slots, uint32_t count,
                        uint32_t first_id, uint32_t id_step);

/* Only counts the primitive and streams it out, which is all that streams other than 0 get. */
void tsr_export_primitive(struct tsr_assembler *assembler, const struct tsr_assembled *assembled,
                          const struct tsr_vertex *const corners[], unsigned stream);
/* Makes the provoking vertex's viewport the assembler's, and moves the corners into it. */
void tsr_select_viewport(struct tsr_assembler *assembler, const struct tsr_vertex *const corners[],
                         unsigned count, const struct tsr_vertex *provoking);

void tsr_capture_figure(const struct tsr_assembler *assembler, const struct tsr_figure *figure,
                        const struct tsr_face_values *face, bool restarts_stipple);

/* Cuts a line or a polygon by these planes, and returns whether anything is left. */
bool tsr_clip(struct tsr_assembler *assembler, struct tsr_figure *figure, uint32_t planes);

/* Culls too, and finds the facing itself. `smooth_sides` has a bit for each side to antialias. */
void tsr_set_up_triangle(struct tsr_assembler *assembler, const struct tsr_vertex *const corners[3],
                         struct tsr_face_values face, unsigned smooth_sides);
void tsr_set_up_line(struct tsr_assembler *assembler, const struct tsr_vertex *from,
                     const struct tsr_vertex *to, const struct tsr_face_values *face,
                     float depth_offset);
void tsr_set_up_point(struct tsr_assembler *assembler, const struct tsr_vertex *vertex,
                      const struct tsr_face_values *face, float depth_offset);

/* The polygon offset of a triangle whose area is not zero. */
float tsr_depth_offset(const struct tsr_front *front, const struct tsr_vertex *const corners[3]);

/* Both halves keep the provoking vertex, which is the first or the last. */
static inline void tsr_split_quad(const struct tsr_vertex *halves[2][3],
                                  const struct tsr_vertex *const quad[4], unsigned provoking)
{
    static const uint8_t orders[2][2][3] = { { { 0, 1, 2 }, { 0, 2, 3 } },
                                             { { 0, 1, 3 }, { 1, 2, 3 } } };

    for (int i = 0; i < 6; i++)
        halves[i / 3][i % 3] = quad[orders[provoking != 0][i / 3][i % 3]];
}

/* Twice the area in square subpixels; positive if the corners go counterclockwise. */
static inline int64_t tsr_signed_area(const struct tsr_vertex *a, const struct tsr_vertex *b,
                                      const struct tsr_vertex *c)
{
    return (int64_t)(b->x - a->x) * (c->y - a->y) - (int64_t)(c->x - a->x) * (b->y - a->y);
}
