/* A shaded vertex, and how the outputs of a shader are laid out in it. */
#pragma once

#include "drivers/soft/scene/fragment_state.h"

/* The planes that a vertex may lie outside of, as bit numbers. */
enum tsr_clip_plane {
    TSR_PLANE_LEFT,
    TSR_PLANE_RIGHT,
    TSR_PLANE_BOTTOM,
    TSR_PLANE_TOP,
    TSR_PLANE_NEAR,
    TSR_PLANE_FAR,
    TSR_PLANE_USER0,
    TSR_PLANE_GUARD_LEFT = TSR_PLANE_USER0 + TSR_MAX_CLIP_DISTANCES, /* and its three fellows */
    TSR_PLANE_COUNT = TSR_PLANE_GUARD_LEFT + 4,
};

enum {
    TSR_VIEWPORT_PLANES = 0xf << TSR_PLANE_LEFT,
    TSR_DEPTH_PLANES = 3 << TSR_PLANE_NEAR,
    /* A vertex has all four of these bits or none, so they cannot reject a primitive. */
    TSR_GUARD_PLANES = 0xf << TSR_PLANE_GUARD_LEFT,
    TSR_NOT_FINITE = 1 << TSR_PLANE_COUNT,
    /* These reject whole primitives, and cut none. */
    TSR_CULL_PLANE0 = TSR_NOT_FINITE << 1,
    TSR_CULL_PLANES = ((1 << TSR_MAX_CULL_DISTANCES) - 1) * TSR_CULL_PLANE0,
};

struct tsr_vertex {
    int32_t x, y; /* in subpixels; valid within the guard band */
    float z, inverse_w;
    float clip[4];
    uint32_t outside;
    float point_size;
    uint32_t layer;
    union {
        uint32_t primitive_id; /* from a geometry stage */
        float edge_flag;       /* without one */
    };
    float words[];
};

/* From normalised device coordinates to those of the window. */
struct tsr_window_transform {
    float scale[3], offset[3];
};

struct tsr_clip_volume {
    struct tsr_window_transform window; /* of viewport 0 */
    float near;                         /* z / w at the near plane */
    bool window_space;
    uint32_t planes; /* those in force */
    float user_planes[TSR_MAX_CLIP_DISTANCES][4];
};

/* One word of a vertex: an output register, or else a constant. */
struct tsr_word_source {
    uint32_t port;
    bool clamps;
    float constant;
};

struct tsr_word_list {
    unsigned count; /* a multiple of four, once complete */
    struct tsr_word_source sources[2 * TSR_MAX_VALUES + TSR_MAX_STREAM_WORDS + 4];
};

/* A value that a point takes from its sprite coordinates, or from a constant. */
struct tsr_sprite_value {
    unsigned index;
    unsigned component; /* s, t, 0 or 1 */
};

/* What a stage writes into the struct tsr_vertex_table that the next one reads. */
struct tsr_handover {
    unsigned count;
    unsigned row_count; /* that the table needs */
    uint16_t locations[TSR_MAX_LOCATIONS];
    struct tsr_word_source sources[TSR_MAX_LOCATIONS];
};

/*
 * The words of a vertex are: the values for front faces, as `inputs` orders them; the same for back
 * faces, if they differ; the words to stream out; the viewport's index, if the stage writes one;
 * and the clip distances, if any is enabled.
 */
struct tsr_linkage {
    struct tsr_fragment_inputs inputs;
    struct tsr_word_list words;
    unsigned first_back_word, first_stream_word, viewport_word, first_distance;
    size_t vertex_size;

    uint32_t position_ports[4], point_size_port, layer_port, primitive_id_port;
    bool has_distances, writes_distances;
    uint32_t distance_ports[TSR_MAX_CLIP_DISTANCES]; /* or else the vertex that the planes test */
    unsigned cull_count;
    uint32_t cull_ports[TSR_MAX_CULL_DISTANCES];

    int primitive_id_value, front_facing_value; /* indices among the values, or -1 */
    unsigned sprite_value_count;
    struct tsr_sprite_value sprite_values[4 * TSR_MAX_TEXTURE_COORDS + 2];

    bool has_interpolants;
    struct tsr_interpolant interpolants[TSR_MAX_LOCATIONS];

    /* From each stage that another follows. All of the above is about the last one. */
    struct tsr_handover handovers[TSR_STAGE_GEOMETRY];
};

/* The stages before the rasterizer that a draw goes through, a bit for each. */
static inline unsigned tsr_chain_of(const struct tsr_draw_state *state)
{
    unsigned chain = 0;

    for (int stage = 0; stage < TSR_STAGE_FRAGMENT; stage++)
        chain |= (unsigned)(state->stages[stage].shader != NULL) << stage;
    return chain;
}

/* With a capture, the values are the slots of struct tsr_captured_vertex, and have no registers. */
void tsr_link_stages(struct tsr_linkage *linkage, const struct tsr_draw_state *state,
                     bool runs_fragment_shader);

/* Where the values of a slot start, when capturing. */
unsigned tsr_captured_value(const struct tsr_linkage *linkage, enum tsr_varying slot);
