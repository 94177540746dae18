/*
 * Clips lines and polygons. A new vertex is always found from the inner end of a side towards the
 * outer one, so polygons that share the side get the same vertex.
 */
#include <float.h>
#include <math.h>

#include "drivers/soft/geometry/setup.h"

/* Vertices are tested against the guard band in floats, so its planes lie a little further out. */
enum { GUARD_MARGIN = 16 };

/* Positions stay in doubles until the end: a sliver of a huge polygon may fill the screen. */
struct corner {
    double clip[4];
    const struct tsr_vertex *vertex;
    bool starts_boundary;
};

struct clipper {
    const struct tsr_front *front;
    const struct tsr_window_transform *window;
    char *spare;
    unsigned spare_count;
};

static double distance_to(const struct clipper *clipper, unsigned plane,
                          const struct corner *corner)
{
    const struct tsr_front *front = clipper->front;
    const double *clip = corner->clip;

    if (plane < TSR_PLANE_NEAR)
        return plane % 2 ? clip[3] - clip[plane / 2] : clip[3] + clip[plane / 2];
    if (plane <= TSR_PLANE_FAR)
        return plane == TSR_PLANE_FAR ? clip[3] - clip[2] : clip[2] - front->volume.near * clip[3];
    if (plane < TSR_PLANE_GUARD_LEFT) {
        float given =
            corner->vertex->words[front->linkage.first_distance + plane - TSR_PLANE_USER0];

        return TSR_CLAMP(given, -FLT_MAX, FLT_MAX);
    }

    unsigned side = plane - TSR_PLANE_GUARD_LEFT, axis = side / 2 % 2;
    double window =
        clip[axis] * clipper->window->scale[axis] + clip[3] * clipper->window->offset[axis];

    return side % 2 ? clip[3] * (TSR_GUARD_HIGH + GUARD_MARGIN) - window
                    : window - clip[3] * (TSR_GUARD_LOW - GUARD_MARGIN);
}

static void mix_words(struct tsr_vertex *result, const struct tsr_vertex *from,
                      const struct tsr_vertex *to, unsigned first, unsigned end, double t)
{
    for (unsigned i = first; i < end; i++)
        result->words[i] = (float)(from->words[i] + t * ((double)to->words[i] - from->words[i]));
}

static void mix_values(const struct tsr_linkage *linkage, struct tsr_vertex *result,
                       const struct tsr_vertex *from, const struct tsr_vertex *to, double t,
                       double t_on_screen)
{
    for (unsigned face = 0; face < 1u + (linkage->first_back_word != 0); face++) {
        unsigned base = face * linkage->first_back_word, first = base;

        for (unsigned group = 0; group < TSR_ALL_GROUP_COUNT; group++) {
            unsigned end = base + linkage->inputs.group_ends[group];

            mix_words(result, from, to, first, end, group & TSR_GROUP_LINEAR ? t_on_screen : t);
            first = end;
        }
    }
    if (linkage->has_distances)
        mix_words(result, from, to, linkage->first_distance,
                  linkage->first_distance + TSR_MAX_CLIP_DISTANCES, t);
}

static void project(struct tsr_vertex *vertex, const double clip[4], const struct clipper *clipper)
{
    double window[3], low = TSR_GUARD_LOW - GUARD_MARGIN, high = TSR_GUARD_HIGH + GUARD_MARGIN;

    for (int i = 0; i < 3; i++)
        window[i] = clip[i] / clip[3] * clipper->window->scale[i] + clipper->window->offset[i];
    for (int i = 0; i < 4; i++)
        vertex->clip[i] = (float)clip[i];
    vertex->x = (int32_t)lrint(TSR_CLAMP(window[0], low, high) * TSR_SUBPIXELS);
    vertex->y = (int32_t)lrint(TSR_CLAMP(window[1], low, high) * TSR_SUBPIXELS);
    vertex->z = (float)window[2];
    if (!clipper->front->volume.window_space)
        vertex->inverse_w = (float)(1 / clip[3]);
    vertex->outside = 0;
}

static struct corner cut_side(struct clipper *clipper, const struct corner *inner,
                              const struct corner *outer, double inner_distance,
                              double outer_distance)
{
    double t = inner_distance / (inner_distance - outer_distance);
    size_t size = clipper->front->linkage.vertex_size;
    struct tsr_vertex *vertex =
        memcpy(clipper->spare + clipper->spare_count++ * size, inner->vertex, size);
    struct corner result = { .vertex = vertex };

    for (int i = 0; i < 4; i++)
        result.clip[i] = inner->clip[i] + t * (outer->clip[i] - inner->clip[i]);
    mix_values(&clipper->front->linkage, vertex, inner->vertex, outer->vertex, t,
               t * outer->clip[3] / result.clip[3]);
    project(vertex, result.clip, clipper);
    return result;
}

/* Returns the new count. A line has no side from its last corner back to its first. */
static unsigned cut_by_plane(struct clipper *clipper, unsigned plane, struct corner *corners,
                             unsigned count, bool is_line)
{
    struct corner kept[TSR_MAX_CORNERS];
    double distances[TSR_MAX_CORNERS];
    unsigned kept_count = 0, outer_count = 0;

    for (unsigned i = 0; i < count; i++) {
        distances[i] = distance_to(clipper, plane, &corners[i]);
        outer_count += distances[i] < 0;
    }
    if (outer_count == 0 || outer_count == count)
        return outer_count ? 0 : count;
    for (unsigned i = 0; i < count; i++) {
        unsigned next = (i + 1) % count;
        bool is_inside = distances[i] >= 0;
        unsigned inner = is_inside ? i : next, outer = is_inside ? next : i;

        if (kept_count + 2 > TSR_MAX_CORNERS || clipper->spare_count == TSR_MAX_CLIPPED_VERTICES)
            return 0;
        if (is_inside)
            kept[kept_count++] = corners[i];
        if (is_inside == (distances[next] >= 0) || (is_line && next == 0))
            continue;
        kept[kept_count] =
            cut_side(clipper, &corners[inner], &corners[outer], distances[inner], distances[outer]);
        kept[kept_count++].starts_boundary = is_inside || corners[i].starts_boundary;
    }
    memcpy(corners, kept, kept_count * sizeof *kept);
    return kept_count;
}

/* A corner that survives although it has no window position lies at the eye, or as good as. */
static bool has_window_position(const struct corner *corner)
{
    const struct tsr_vertex *vertex = corner->vertex;
    int32_t low = (TSR_GUARD_LOW - 2 * GUARD_MARGIN) * TSR_SUBPIXELS;
    int32_t high = (TSR_GUARD_HIGH + 2 * GUARD_MARGIN) * TSR_SUBPIXELS;

    return corner->clip[3] > 0 && vertex->x >= low && vertex->x <= high && vertex->y >= low &&
           vertex->y <= high;
}

bool tsr_clip(struct tsr_assembler *assembler, struct tsr_figure *figure, uint32_t planes)
{
    struct clipper clipper = { assembler->front, &assembler->viewport->window,
                               assembler->clipped.bytes, 0 };
    struct corner corners[TSR_MAX_CORNERS];
    unsigned count = figure->count, least = TSR_MIN(count, 3);

    for (unsigned i = 0; i < count; i++) {
        const float *clip = figure->corners[i]->clip;

        corners[i] = (struct corner){ { clip[0], clip[1], clip[2], clip[3] },
                                      figure->corners[i],
                                      figure->boundaries >> i & 1 };
    }
    for (planes &= TSR_NOT_FINITE - 1; planes && count >= least; planes &= planes - 1)
        count = cut_by_plane(&clipper, __builtin_ctz(planes), corners, count, least == 2);
    figure->count = figure->boundaries = 0;
    for (unsigned i = 0; i < count; i++) {
        if (has_window_position(&corners[i])) {
            figure->boundaries |= (uint32_t)corners[i].starts_boundary << figure->count;
            figure->corners[figure->count++] = corners[i].vertex;
        }
    }
    return figure->count >= least;
}
