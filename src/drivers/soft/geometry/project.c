/* Turns a shader's output registers into vertices: clip codes, window positions and words. */
#include "drivers/soft/geometry/fetch.h"

/* Writes four words of each vertex in a vector. */
TSR_ALWAYS_INLINE void store_words(char *vertices, size_t stride, vf32 words[4])
{
    vf32_transpose(words);
    TSR_UNROLL
    for (size_t i = 0; i < 4; i++)
        vu8_store_quads(vertices + i * stride, 4 * (ptrdiff_t)stride, (vu8)words[i]);
}

TSR_ALWAYS_INLINE vf32 load_port(const struct tsr_vertex_batch *batch, uint32_t port, size_t lane)
{
    return vf32_load(batch->registers[port].f + lane);
}

TSR_ALWAYS_INLINE vf32 load_word(const struct tsr_vertex_batch *batch,
                                 struct tsr_word_source source, size_t lane)
{
    if (source.port == TSR_NO_REGISTER)
        return vf32_splat(source.constant);

    vf32 value = load_port(batch, source.port, lane);

    return source.clamps ? vf32_clamp(value, 0, 1) : value;
}

static void write_words(const struct tsr_vertex_batch *vertices, const struct tsr_word_list *list)
{
    const struct tsr_vertex_batch batch = *vertices;

    for (size_t first = 0; first < list->count; first += 4) {
        struct tsr_word_source sources[4];

        memcpy(sources, &list->sources[first], sizeof sources);
        for (size_t lane = 0; lane < batch.count; lane += TSR_LANES) {
            vf32 words[4];

            TSR_UNROLL
            for (int i = 0; i < 4; i++)
                words[i] = load_word(&batch, sources[i], lane);
            store_words(batch.vertices + lane * batch.stride + first * sizeof(float), batch.stride,
                        words);
        }
    }
}

static vf32 clip_distance(const struct tsr_vertex_batch *batch, const struct tsr_linkage *linkage,
                          const float plane[4], int index, size_t lane)
{
    vf32 sum = { 0 };

    if (linkage->writes_distances)
        return load_port(batch, linkage->distance_ports[index], lane);
    for (int i = 0; i < 4; i++)
        sum += load_port(batch, linkage->distance_ports[i], lane) * plane[i];
    return sum;
}

/* Returns the planes that each vertex is outside of. */
static vi32 write_distances(const struct tsr_vertex_batch *batch, const struct tsr_linkage *linkage,
                            const struct tsr_clip_volume *volume, size_t lane)
{
    char *words = batch->vertices + lane * batch->stride + sizeof(struct tsr_vertex);
    vf32 distances[TSR_MAX_CLIP_DISTANCES] = { { 0 } };
    vi32 outside = { 0 };

    for (int i = 0; i < TSR_MAX_CLIP_DISTANCES; i++) {
        if (!(volume->planes >> (TSR_PLANE_USER0 + i) & 1))
            continue;
        distances[i] = clip_distance(batch, linkage, volume->user_planes[i], i, lane);
        outside |= (distances[i] < 0) & 1 << (TSR_PLANE_USER0 + i);
        outside |= ~(vf32_abs(distances[i]) >= 0) & TSR_NOT_FINITE;
    }
    for (size_t i = 0; i < TSR_MAX_CLIP_DISTANCES; i += 4)
        store_words(words + (linkage->first_distance + i) * sizeof(float), batch->stride,
                    distances + i);
    return outside;
}

static vi32 outside_of_cull_volume(const struct tsr_vertex_batch *batch,
                                   const struct tsr_linkage *linkage, size_t lane)
{
    vi32 outside = { 0 };

    for (unsigned i = 0; i < linkage->cull_count; i++)
        outside |= (load_port(batch, linkage->cull_ports[i], lane) < 0) & TSR_CULL_PLANE0 << i;
    return outside;
}

TSR_ALWAYS_INLINE vi32 outside_of_volume(const vf32 clip[4], const vf32 window[2], float near)
{
    vf32 w = clip[3], zero_if_finite = (clip[0] * 0 + clip[1] * 0) + (clip[2] * 0 + w * 0);
    vmask in_guard = (w > 0) & (vf32_min(window[0], window[1]) >= (float)TSR_GUARD_LOW) &
                     (vf32_max(window[1], window[0]) <= (float)TSR_GUARD_HIGH);

    return ((clip[0] < -w) & 1 << TSR_PLANE_LEFT) | ((clip[0] > w) & 1 << TSR_PLANE_RIGHT) |
           ((clip[1] < -w) & 1 << TSR_PLANE_BOTTOM) | ((clip[1] > w) & 1 << TSR_PLANE_TOP) |
           ((clip[2] < w * near) & 1 << TSR_PLANE_NEAR) | ((clip[2] > w) & 1 << TSR_PLANE_FAR) |
           (~in_guard & TSR_GUARD_PLANES) | ((zero_if_finite != 0) & TSR_NOT_FINITE);
}

static void write_vertices(const struct tsr_vertex_batch *batch, const struct tsr_linkage *linkage,
                           const struct tsr_clip_volume *volume,
                           const union tsr_register *last_field)
{
    struct tsr_vertex_batch words = *batch;

    for (size_t lane = 0; lane < words.count; lane += TSR_LANES) {
        char *vertices = words.vertices + lane * words.stride;
        vf32 clip[4], window[4];

        TSR_UNROLL
        for (int i = 0; i < 4; i++)
            clip[i] = load_port(&words, linkage->position_ports[i], lane);

        vf32 given_w = clip[3];

        if (volume->window_space)
            clip[3] = vf32_splat(1);
        window[3] = 1.0f / clip[3];
        TSR_UNROLL
        for (int i = 0; i < 3; i++)
            window[i] = clip[i] * window[3] * volume->window.scale[i] + volume->window.offset[i];
        if (volume->window_space)
            window[3] = given_w;

        vi32 outside = outside_of_volume(clip, window, volume->near);

        if (linkage->has_distances)
            outside |= write_distances(batch, linkage, volume, lane);
        if (linkage->cull_count)
            outside |= outside_of_cull_volume(batch, linkage, lane);

        vf32 fields[4] = { (vf32)(outside & (int32_t)volume->planes),
                           load_port(&words, linkage->point_size_port, lane),
                           load_port(&words, linkage->layer_port, lane),
                           vf32_load(last_field->f + lane) };

        window[0] = (vf32)vi32_round(window[0] * (float)TSR_SUBPIXELS);
        window[1] = (vf32)vi32_round(window[1] * (float)TSR_SUBPIXELS);
        store_words(vertices, words.stride, window);
        store_words(vertices + offsetof(struct tsr_vertex, clip), words.stride, clip);
        store_words(vertices + offsetof(struct tsr_vertex, outside), words.stride, fields);
    }
    words.vertices += sizeof(struct tsr_vertex);
    write_words(&words, &linkage->words);
}

const struct tsr_geometry_kernels TSR_FOR_ISA(tsr_geometry_kernels) = {
    TSR_FOR_ISA(tsr_fetch_attribute),
    write_vertices,
};
