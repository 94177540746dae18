/* Between directions and the faces of a cube. Faces come in the order +x, -x, +y, -y, +z, -z. */
#pragma once

#include "util/simd/vector.h"

struct tsr_cube_face {
    vmask is_x, is_z;
    vu32 sign; /* the sign bit of the major axis */
};

TSR_ALWAYS_INLINE vf32 tsr_flip_sign(vf32 v, vu32 sign)
{
    return (vf32)((vu32)v ^ sign);
}

TSR_ALWAYS_INLINE struct tsr_cube_face tsr_cube_face_of(const vf32 direction[3])
{
    vf32 x = vf32_abs(direction[0]), y = vf32_abs(direction[1]), z = vf32_abs(direction[2]);
    vmask is_z = (z >= x) & (z >= y), is_x = ~is_z & (x > y);
    vf32 major = vf32_select(is_z, direction[2], vf32_select(is_x, direction[0], direction[1]));

    return (struct tsr_cube_face){ is_x, is_z, (vu32)(major < 0.0f) & 0x80000000 };
}

TSR_ALWAYS_INLINE vi32 tsr_cube_face_number(struct tsr_cube_face face)
{
    return (face.is_z & 4) + (~(face.is_x | face.is_z) & 2) + (vi32)(face.sign >> 31);
}

TSR_ALWAYS_INLINE struct tsr_cube_face tsr_cube_face_numbered(vi32 number)
{
    return (struct tsr_cube_face){ .is_x = number <= 1,
                                   .is_z = number >= 4,
                                   .sign = (vu32)number << 31 };
}

/* Gives s, t and the distance along the face's axis. It is linear, so it turns gradients too. */
TSR_ALWAYS_INLINE void tsr_cube_to_face(struct tsr_cube_face face, const vf32 v[3], vf32 turned[3])
{
    vf32 major = vf32_select(face.is_z, v[2], vf32_select(face.is_x, v[0], v[1]));

    turned[0] = vf32_select(face.is_x, tsr_flip_sign(-v[2], face.sign),
                            tsr_flip_sign(v[0], face.sign & (vu32)face.is_z));
    turned[1] = vf32_select(face.is_x | face.is_z, -v[1], tsr_flip_sign(v[2], face.sign));
    turned[2] = tsr_flip_sign(major, face.sign);
}

TSR_ALWAYS_INLINE void tsr_cube_from_face(struct tsr_cube_face face, const vf32 turned[3],
                                          vf32 v[3])
{
    vf32 major = tsr_flip_sign(turned[2], face.sign);

    v[0] = vf32_select(face.is_x, major, tsr_flip_sign(turned[0], face.sign & (vu32)face.is_z));
    v[1] = vf32_select(face.is_x | face.is_z, -turned[1], major);
    v[2] = vf32_select(face.is_z, major,
                       tsr_flip_sign(vf32_select(face.is_x, -turned[0], turned[1]), face.sign));
}

/* Which face a layer of an array of cubes is. */
TSR_ALWAYS_INLINE vi32 tsr_cube_face_in(vi32 layer)
{
    return layer - 6 * vi32_trunc((vf32_from_i32(layer) + 0.5f) * (1.0f / 6));
}

/*
 * Moves texels that lie just beyond their face to the next one, and returns each lane's face.
 * In half texels from the centre of the cube, the texel beyond an edge is the one at `size` across
 * and `size - 1` out, so choosing the face again finds it. A corner is first pulled to an edge.
 */
TSR_ALWAYS_INLINE vi32 tsr_cross_cube_edges(float size, vi32 old_face, vi32 *x, vi32 *y)
{
    vf32 s = 2.0f * vf32_from_i32(*x) + (1.0f - size), t = 2.0f * vf32_from_i32(*y) + (1.0f - size);
    vmask s_is_out = vf32_abs(s) > size, is_out = s_is_out | (vf32_abs(t) > size);
    vf32 turned[3] = {
        vf32_clamp(s, -size, size),
        vf32_select(s_is_out, vf32_clamp(t, 1.0f - size, size - 1.0f), vf32_clamp(t, -size, size)),
        vf32_select(is_out, vf32_splat(size - 1.0f), vf32_splat(size)),
    };
    vf32 direction[3];

    tsr_cube_from_face(tsr_cube_face_numbered(old_face), turned, direction);

    struct tsr_cube_face face = tsr_cube_face_of(direction);

    tsr_cube_to_face(face, direction, turned);
    *x = vi32_trunc((turned[0] + size) * 0.5f);
    *y = vi32_trunc((turned[1] + size) * 0.5f);
    return tsr_cube_face_number(face);
}
