#include "drivers/soft/sampler/reference.h"

#include <math.h>
#include <string.h>

#include "formats/codec.h"
#include "formats/pixels.h"
#include "util/macros.h"

int dimensions_of(enum tsr_texture_kind kind)
{
    if (kind == TSR_TEXTURE_1D || kind == TSR_TEXTURE_1D_ARRAY || kind == TSR_TEXTURE_BUFFER)
        return 1;
    return kind == TSR_TEXTURE_3D ? 3 : 2;
}

bool is_cube(enum tsr_texture_kind kind)
{
    return kind == TSR_TEXTURE_CUBE || kind == TSR_TEXTURE_CUBE_ARRAY;
}

bool is_array(enum tsr_texture_kind kind)
{
    return kind == TSR_TEXTURE_1D_ARRAY || kind == TSR_TEXTURE_2D_ARRAY ||
           kind == TSR_TEXTURE_CUBE_ARRAY || kind == TSR_TEXTURE_2D_MULTISAMPLE_ARRAY;
}

bool reads_integers(const struct tsr_texture_binding *binding)
{
    return tsr_format_is_integer(binding->format) || binding->reads_stencil;
}

int level_size(const struct tsr_texture_binding *binding, int level, int axis)
{
    const struct tsr_image *image = binding->levels[level];

    return (axis == 0   ? image->width
            : axis == 1 ? image->height
                        : image->layers) -
           2 * binding->border;
}

/* Texels */

static void unpack(const struct tsr_texture_binding *binding, const struct tsr_format_info *info,
                   const uint8_t *texel, double rgba[4])
{
    float floats[4] = { 0, 0, 0, 1 };
    uint32_t integers[4] = { 0, 0, 0, 1 };
    uint8_t stencil;

    if (binding->reads_stencil) {
        tsr_unpack_stencil(info, &stencil, texel, 1);
        integers[0] = stencil;
    } else if (info->depth_bits) {
        tsr_unpack_depth(info, floats, texel, 1);
    } else if (reads_integers(binding)) {
        tsr_unpack_integer(info, integers, texel, 1);
    } else {
        tsr_unpack_float(info, floats, texel, 1, true);
    }
    for (int c = 0; c < 4; c++)
        rgba[c] = reads_integers(binding) ? (double)integers[c] : floats[c];
}

static void read_texel(const struct tsr_texture_binding *binding, int level, const int position[3],
                       int sample, double rgba[4])
{
    const struct tsr_image *image = binding->levels[level];
    const struct tsr_format_info *info = tsr_format_info(binding->format);
    int dimensions = dimensions_of(binding->kind), border = binding->border;
    int x = position[0] + border, y = position[1] + (dimensions > 1 ? border : 0);
    int layer = position[2] + (dimensions > 2 ? border : binding->first_layer);
    uint8_t decoded[TSR_MAX_TEXEL_BYTES];

    if (!info->codec) {
        unpack(binding, info, tsr_image_address(image, x, y, layer) + sample * image->sample_pitch,
               rgba);
        return;
    }
    tsr_decode_rect(binding->format, info->decodes_to, decoded, 0,
                    tsr_image_address(image, 0, 0, layer), image->row_pitch,
                    (struct tsr_texel_rect){ x, y, 1, 1 });
    unpack(binding, tsr_format_info(info->decodes_to), decoded, rgba);
    if (info->swizzle[3] == TSR_SOURCE_ONE)
        rgba[3] = 1;
}

static void swizzle(const struct tsr_texture_binding *binding, double rgba[4])
{
    double sources[6] = { rgba[0], rgba[1], rgba[2], rgba[3], 0, 1 };

    for (int c = 0; c < 4; c++)
        rgba[c] = sources[binding->swizzle[c]];
}

void reference_fetch(const struct tsr_texture_binding *binding, int level, const int position[3],
                     int sample, double rgba[4])
{
    read_texel(binding, level, position, sample, rgba);
    swizzle(binding, rgba);
}

/* Cubes */

/* Table 8.19: which component, counted from 1 and signed, gives s, t and the major axis. */
static const int face_axes[6][3] = { { -3, -2, 1 }, { 3, -2, -1 }, { 1, 3, 2 },
                                     { 1, -3, -2 }, { 1, -2, 3 },  { -1, -2, -3 } };

static double on_face(int face, int i, const double v[3])
{
    int axis = face_axes[face][i];

    return axis < 0 ? -v[-axis - 1] : v[axis - 1];
}

static int project(const double v[3], double st[2])
{
    int face = 0;

    for (int other = 1; other < 6; other++)
        face = on_face(other, 2, v) > on_face(face, 2, v) ? other : face;
    for (int i = 0; i < 2; i++)
        st[i] = (on_face(face, i, v) / on_face(face, 2, v) + 1) / 2;
    return face;
}

/* Follows the centre of a texel beyond the edge to the face that it points at. */
static void cross_edge(int size, int position[3])
{
    int face = position[2] % 6;
    double turned[3] = { (2.0 * position[0] + 1) / size - 1, (2.0 * position[1] + 1) / size - 1,
                         1 };
    double v[3], st[2];

    for (int i = 0; i < 3; i++) {
        int axis = face_axes[face][i];

        v[axis < 0 ? -axis - 1 : axis - 1] = axis < 0 ? -turned[i] : turned[i];
    }
    position[2] += project(v, st) - face;
    position[0] = (int)(st[0] * size);
    position[1] = (int)(st[1] * size);
}

/* Filters */

struct probe {
    const struct tsr_texture_binding *binding;
    const struct lookup *lookup;
    double coord[3];
    int layer, level;
    bool is_linear;
    struct answer *answer;
};

static void doubt_near_whole(struct answer *answer, double value, double margin)
{
    answer->is_unsure |= fabs(value - round(value)) < margin;
}

static int mirror(int i)
{
    return i >= 0 ? i : -1 - i;
}

static int wrap(enum tsr_wrap mode, int i, int size, bool is_linear)
{
    if (mode == TSR_WRAP_REPEAT)
        return (i % size + size) % size;
    if (mode == TSR_WRAP_MIRROR)
        return size - 1 - mirror((i % (2 * size) + 2 * size) % (2 * size) - size);
    if (mode == TSR_WRAP_BORDER || (mode == TSR_WRAP_CLAMP && is_linear))
        return TSR_CLAMP(i, -1, size);
    return TSR_CLAMP(mode == TSR_WRAP_MIRROR_ONCE ? mirror(i) : i, 0, size - 1);
}

static bool is_seamless(const struct probe *p)
{
    return p->binding->sampling.seamless && is_cube(p->binding->kind);
}

static double compare(const struct probe *p, double depth)
{
    double r = p->lookup->reference;

    if (tsr_format_info(p->binding->format)->type == TSR_CHANNEL_UNORM)
        r = TSR_CLAMP(r, 0, 1);

    const bool passes[] = { false,       (r < depth), r == depth, r <= depth,
                            (r > depth), r != depth,  r >= depth, true };

    return passes[p->binding->sampling.compare];
}

/* Returns false for the texel that does not exist, beyond the corner of a cube. */
static bool corner_value(const struct probe *p, int position[3], double rgba[4])
{
    const struct tsr_texture_binding *binding = p->binding;
    int outside = 0;

    for (int axis = 0; axis < dimensions_of(binding->kind); axis++)
        outside += position[axis] < 0 || position[axis] >= level_size(binding, p->level, axis);
    if (outside == 2 && is_seamless(p))
        return false;
    if (outside && is_seamless(p))
        cross_edge(level_size(binding, p->level, 0), position);
    for (int c = 0; c < 4; c++)
        rgba[c] = reads_integers(binding) ? (double)binding->sampling.border.u[c]
                                          : binding->sampling.border.f[c];
    if (!outside || is_seamless(p) || binding->border)
        read_texel(binding, p->level, position, 0, rgba);
    if (binding->sampling.compares)
        rgba[0] = compare(p, rgba[0]);
    for (int c = 0; c < 4; c++) {
        p->answer->magnitude = fmax(p->answer->magnitude, fabs(rgba[c]));
        p->answer->is_unsure |= !isfinite(rgba[c]);
    }
    return true;
}

static double texel_coordinate(const struct probe *p, int axis)
{
    double size = level_size(p->binding, p->level, axis);
    double u = p->coord[axis] * (p->binding->kind == TSR_TEXTURE_RECTANGLE ? 1 : size);

    if (!p->is_linear)
        doubt_near_whole(p->answer, u, 1e-3);
    u += p->lookup->offset[axis];
    if (p->binding->sampling.wrap[axis] == TSR_WRAP_CLAMP || is_seamless(p))
        u = TSR_CLAMP(u, 0, size);
    return u - (p->is_linear ? 0.5 : 0);
}

static void add_level(const struct probe *p, double share)
{
    int dimensions = dimensions_of(p->binding->kind);
    double missing = 0, sum[4] = { 0 };

    for (int corner = 0; corner < (p->is_linear ? 1 << dimensions : 1); corner++) {
        int position[3] = { 0, 0, p->layer };
        double weight = share, rgba[4];

        for (int axis = 0; axis < dimensions; axis++) {
            double u = texel_coordinate(p, axis), fraction = u - floor(u);
            int side = corner >> axis & 1;

            position[axis] =
                wrap(is_seamless(p) ? TSR_WRAP_CLAMP : p->binding->sampling.wrap[axis],
                     (int)floor(u) + side, level_size(p->binding, p->level, axis), p->is_linear);
            weight *= !p->is_linear ? 1 : side ? fraction : 1 - fraction;
        }
        if (!corner_value(p, position, rgba)) {
            missing = weight;
            continue;
        }
        for (int c = 0; c < 4; c++) {
            p->answer->rgba[c] += weight * rgba[c];
            sum[c] += rgba[c];
        }
    }
    for (int c = 0; c < 4; c++)
        p->answer->rgba[c] += missing * sum[c] / 3;
}

static double level_for(const struct probe *p, double lod)
{
    enum tsr_mip_filter mip = p->binding->sampling.mip;
    double level = mip == TSR_MIP_NONE ? 0 : lod;

    if (mip == TSR_MIP_NEAREST) {
        doubt_near_whole(p->answer, lod + 0.5, 1e-3);
        level = ceil(lod + 0.5) - 1;
    }
    return TSR_CLAMP(level, 0, p->binding->level_count - 1);
}

static void add_probe(struct probe *p, double lod, double share)
{
    const struct tsr_sampling *sampling = &p->binding->sampling;
    double level = level_for(p, lod);

    p->is_linear = (lod > 0 ? sampling->minify : sampling->magnify) == TSR_FILTER_LINEAR;
    p->answer->is_unsure |= fabs(lod) < 1e-3;
    p->level = (int)level;

    double fraction = level - p->level;

    add_level(p, share * (1 - fraction));
    p->level++;
    if (fraction > 0)
        add_level(p, share * fraction);
}

/* Level of detail */

/* Turns a gradient into one within the face, and returns its length in texels. */
static double gradient(const struct probe *p, const double given[3], double result[3])
{
    const double *v = p->lookup->coord;
    double sum = 0;

    for (int i = 0; i < dimensions_of(p->binding->kind); i++) {
        int face = p->layer % 6;
        double size = p->binding->kind == TSR_TEXTURE_RECTANGLE ? 1 : level_size(p->binding, 0, i);

        result[i] = given[i];
        if (is_cube(p->binding->kind))
            result[i] = (on_face(face, 2, v) * on_face(face, i, given) -
                         on_face(face, i, v) * on_face(face, 2, given)) /
                        (2 * pow(on_face(face, 2, v), 2));
        sum += pow(result[i] * size, 2);
    }
    return sqrt(sum);
}

static void locate(struct probe *p)
{
    enum tsr_texture_kind kind = p->binding->kind;
    int faces = is_cube(kind) ? 6 : 1, layers = p->binding->layer_count / faces;

    memcpy(p->coord, p->lookup->coord, sizeof p->coord);
    if (is_cube(kind))
        p->layer = project(p->lookup->coord, p->coord);
    if (is_array(kind)) {
        double layer = floor(p->lookup->coord[dimensions_of(kind) + is_cube(kind)] + 0.5);

        p->layer += faces * (int)TSR_CLAMP(layer, 0, layers - 1);
    }
}

/* The specification leaves the number of probes open; this is the driver's documented rule. */
static double probe_count(const struct probe *p, double longer, double shorter)
{
    const struct tsr_sampling *sampling = &p->binding->sampling;
    double ratio = longer / fmax(shorter, 1) - 1.0 / 16;

    if (p->lookup->has_lod || sampling->max_anisotropy <= 1 ||
        sampling->minify != TSR_FILTER_LINEAR || dimensions_of(p->binding->kind) != 2)
        return 1;
    doubt_near_whole(p->answer, ratio, 1e-3);
    p->answer->is_unsure |= longer - shorter < 1e-3 * longer;
    return TSR_CLAMP(ceil(ratio), 1, sampling->max_anisotropy);
}

struct answer reference_sample(const struct tsr_texture_binding *binding,
                               const struct lookup *lookup)
{
    const struct tsr_sampling *sampling = &binding->sampling;
    struct answer answer = { .magnitude = 1 };
    struct probe centre = { .binding = binding, .lookup = lookup, .answer = &answer };
    double ddx[3] = { 0 }, ddy[3] = { 0 };

    locate(&centre);

    double along_x = gradient(&centre, lookup->ddx, ddx);
    double along_y = gradient(&centre, lookup->ddy, ddy);
    double count = probe_count(&centre, fmax(along_x, along_y), fmin(along_x, along_y));
    double lod = lookup->has_lod ? lookup->lod : log2(fmax(along_x, along_y) / count);

    lod = TSR_CLAMP(lod + sampling->lod_bias + lookup->bias, sampling->min_lod, sampling->max_lod);
    for (int stop = 0; stop < (int)count; stop++) {
        struct probe p = centre;

        for (int i = 0; i < 2; i++)
            p.coord[i] += ((stop + 0.5) / count - 0.5) * (along_x > along_y ? ddx[i] : ddy[i]);
        add_probe(&p, lod, 1 / count);
    }
    swizzle(binding, answer.rgba);
    return answer;
}

struct answer reference_query_lod(const struct tsr_texture_binding *binding,
                                  const struct lookup *lookup)
{
    const struct tsr_sampling *sampling = &binding->sampling;
    struct answer answer = { .magnitude = 1 };
    struct probe p = { .binding = binding, .lookup = lookup, .answer = &answer };
    double unused[3];

    locate(&p);

    double along_x = gradient(&p, lookup->ddx, unused), along_y = gradient(&p, lookup->ddy, unused);
    double longer = fmax(along_x, along_y);
    double lod =
        log2(longer / probe_count(&p, longer, fmin(along_x, along_y))) + sampling->lod_bias;

    answer.rgba[0] = level_for(&p, TSR_CLAMP(lod, sampling->min_lod, sampling->max_lod));
    answer.rgba[1] = lod;
    return answer;
}

/* Gathers */

/* Positions are rounded to 1/256 of a texel, as the driver documents. */
static bool gathered_value(const struct probe *p, const int sides[2], int channel, double *value)
{
    int position[3] = { 0, 0, p->layer };
    double rgba[4];

    for (int axis = 0; axis < 2; axis++) {
        double u = texel_coordinate(p, axis) + 0.5 / 256;

        doubt_near_whole(p->answer, u, 1e-3);
        position[axis] = wrap(is_seamless(p) ? TSR_WRAP_CLAMP : p->binding->sampling.wrap[axis],
                              (int)floor(u) + sides[axis], level_size(p->binding, 0, axis), true);
    }
    if (!corner_value(p, position, rgba))
        return false;
    swizzle(p->binding, rgba);
    *value = rgba[channel];
    return true;
}

struct answer reference_gather(const struct tsr_texture_binding *binding,
                               const struct lookup *lookup, int channel)
{
    static const int sides[4][2] = { { 0, 1 }, { 1, 1 }, { 1, 0 }, { 0, 0 } };
    struct answer answer = { .magnitude = 1 };
    struct probe p = { .binding = binding, .lookup = lookup, .is_linear = true, .answer = &answer };
    double *values = answer.rgba;
    int missing = -1;

    locate(&p);
    for (int i = 0; i < 4; i++)
        missing = gathered_value(&p, sides[i], channel, &values[i]) ? missing : i;
    if (missing >= 0) {
        values[missing] = (values[0] + values[1] + values[2] + values[3]) / 3;
        answer.is_unsure |= reads_integers(binding) || binding->sampling.compares;
    }
    return answer;
}
