/* The qualifiers of a declaration, and the layout that a whole stage declares. */
#pragma once

#include "compiler/glsl/tree/memory_layout.h"

/* clang-format off */
/* A FLAG is there or not. A VALUE also has the member of that name in struct qualifiers. */
#define GLSL_QUALIFIERS(FLAG, VALUE)                                                               \
    FLAG(CONST, const)                                                                             \
    FLAG(ATTRIBUTE, attribute)                                                                     \
    FLAG(VARYING, varying)                                                                         \
    FLAG(UNIFORM, uniform)                                                                         \
    FLAG(IN, in)                                                                                   \
    FLAG(OUT, out)                                                                                 \
    FLAG(BUFFER, buffer)                                                                           \
    FLAG(WORK_GROUP, shared) /* the storage qualifier, and not the layout */                       \
    FLAG(CENTROID, centroid)                                                                       \
    FLAG(SAMPLE, sample)                                                                           \
    FLAG(PATCH, patch)                                                                             \
    FLAG(INVARIANT, invariant)                                                                     \
    FLAG(SMOOTH, smooth)                                                                           \
    FLAG(FLAT, flat)                                                                               \
    FLAG(NOPERSPECTIVE, noperspective)                                                             \
    FLAG(ORIGIN_UPPER_LEFT, origin_upper_left)                                                     \
    FLAG(PIXEL_CENTER_INTEGER, pixel_center_integer)                                               \
    FLAG(SHARED, shared)                                                                           \
    FLAG(PACKED, packed)                                                                           \
    FLAG(STD140, std140)                                                                           \
    FLAG(STD430, std430)                                                                           \
    FLAG(ROW_MAJOR, row_major)                                                                     \
    FLAG(COLUMN_MAJOR, column_major)                                                               \
    VALUE(LOCATION, location)                                                                      \
    VALUE(COMPONENT, component)                                                                    \
    VALUE(INDEX, index)                                                                            \
    VALUE(BINDING, binding)                                                                        \
    VALUE(PRIMITIVE, primitive) /* enum tsr_topology; isolines are TSR_LINES */                    \
    VALUE(MAX_VERTICES, max_vertices)                                                              \
    VALUE(OFFSET, offset)                                                                          \
    VALUE(ALIGN, align)                                                                            \
    VALUE(STREAM, stream)                                                                          \
    VALUE(XFB_BUFFER, xfb_buffer)                                                                  \
    VALUE(XFB_OFFSET, xfb_offset)                                                                  \
    VALUE(XFB_STRIDE, xfb_stride)                                                                  \
    VALUE(INVOCATIONS, invocations)                                                                \
    VALUE(VERTICES, vertices)                                                                      \
    VALUE(SPACING, spacing) /* enum tsr_tess_spacing */                                            \
    VALUE(WINDING, winding) /* whether it is cw */                                                 \
    FLAG(POINT_MODE, point_mode)                                                                   \
    VALUE(DEPTH, depth) /* enum depth_layout */                                                    \
    FLAG(EARLY_FRAGMENT_TESTS, early_fragment_tests)                                               \
    VALUE(BLEND_SUPPORT, blend_support) /* a bit for each equation, in the order of their names */ \
    VALUE(LOCAL_SIZE_X, local_size_x)                                                              \
    VALUE(LOCAL_SIZE_Y, local_size_y)                                                              \
    VALUE(LOCAL_SIZE_Z, local_size_z)                                                              \
    VALUE(FORMAT, format) /* of an image: GL_RGBA8 and the like */                                 \
    FLAG(COHERENT, coherent)                                                                       \
    FLAG(VOLATILE, volatile)                                                                       \
    FLAG(RESTRICT, restrict)                                                                       \
    FLAG(READONLY, readonly)                                                                       \
    FLAG(WRITEONLY, writeonly)                                                                     \
    FLAG(PRECISE, precise)                                                                         \
    FLAG(SUBROUTINE, subroutine)

#define POSITION(name, text) QUALIFIER_POSITION_##name,
enum { GLSL_QUALIFIERS(POSITION, POSITION) QUALIFIER_COUNT };
#undef POSITION
/* clang-format on */

/* There are more than 32, so `unsigned` does not hold a set. */
typedef uint64_t qualifier_set;
_Static_assert(QUALIFIER_COUNT <= 64, "a set has a bit for each qualifier");

enum qualifier {
#define BIT(name, text) QUALIFIER_##name = (qualifier_set)1 << QUALIFIER_POSITION_##name,
    GLSL_QUALIFIERS(BIT, BIT)
#undef BIT
};

enum qualifier_group {
    QUALIFIERS_DIRECTION = QUALIFIER_IN | QUALIFIER_OUT,
    QUALIFIERS_STORAGE = QUALIFIER_CONST | QUALIFIER_ATTRIBUTE | QUALIFIER_VARYING |
                         QUALIFIER_UNIFORM | QUALIFIERS_DIRECTION | QUALIFIER_BUFFER |
                         QUALIFIER_WORK_GROUP,
    QUALIFIERS_AUXILIARY = QUALIFIER_CENTROID | QUALIFIER_SAMPLE | QUALIFIER_PATCH,
    QUALIFIERS_INTERPOLATION = QUALIFIER_SMOOTH | QUALIFIER_FLAT | QUALIFIER_NOPERSPECTIVE,
    QUALIFIERS_VARYING = QUALIFIERS_INTERPOLATION | QUALIFIERS_AUXILIARY | QUALIFIER_INVARIANT,
    QUALIFIERS_MEMORY = QUALIFIER_COHERENT | QUALIFIER_VOLATILE | QUALIFIER_RESTRICT |
                        QUALIFIER_READONLY | QUALIFIER_WRITEONLY,
    QUALIFIERS_COORDINATES = QUALIFIER_ORIGIN_UPPER_LEFT | QUALIFIER_PIXEL_CENTER_INTEGER,
    QUALIFIERS_PACKING = QUALIFIER_SHARED | QUALIFIER_PACKED | QUALIFIER_STD140 | QUALIFIER_STD430,
    QUALIFIERS_MATRIX = QUALIFIER_ROW_MAJOR | QUALIFIER_COLUMN_MAJOR,
    QUALIFIERS_XFB = QUALIFIER_XFB_BUFFER | QUALIFIER_XFB_OFFSET | QUALIFIER_XFB_STRIDE,
    QUALIFIERS_LOCAL_SIZE =
        QUALIFIER_LOCAL_SIZE_X | QUALIFIER_LOCAL_SIZE_Y | QUALIFIER_LOCAL_SIZE_Z,
};

enum depth_layout { DEPTH_ANY, DEPTH_GREATER, DEPTH_LESS, DEPTH_UNCHANGED };

/* The names in "subroutine(A, B)". */
struct subroutine_type_name {
    const char *text;
    const struct subroutine_type_name *next;
};

/*
 * A value is 0 unless its flag is set. The exceptions are an output's `stream` and `xfb_buffer`,
 * which it takes from its block or from the defaults.
 */
struct qualifiers {
    qualifier_set flags;
    const struct subroutine_type_name *subroutine_types;
    enum precision precision;
#define NOTHING(name, text)
#define MEMBER(name, text) uint32_t text;
    GLSL_QUALIFIERS(NOTHING, MEMBER)
#undef NOTHING
#undef MEMBER
};

/* Of the lowest flag in the set. */
const char *tsr_glsl_qualifier_name(qualifier_set flags);
/* Sets one flag, and its value if it has one. */
void tsr_glsl_set_qualifier(struct qualifiers *qualifiers, qualifier_set flag, uint32_t value);
/* Adds those of `more` that are in `heeded`. Returns the first whose values disagree, or 0. */
qualifier_set tsr_glsl_merge_qualifiers(struct qualifiers *qualifiers,
                                        const struct qualifiers *more, qualifier_set heeded);
/* Gives a block what the defaults say, or a member what its block says, where it is silent. */
void tsr_glsl_inherit_qualifiers(struct qualifiers *qualifiers, const struct qualifiers *outer);

/* Of a block's member. `shared` and `packed` blocks are laid out as std140. */
struct memory_layout tsr_glsl_member_layout(const struct qualifiers *qualifiers);
/*
 * Places a member after `*end`, which it advances, and returns the member's offset. It heeds the
 * qualifiers `offset` and `align`.
 */
uint64_t tsr_glsl_place_member(uint64_t *end, const struct type *type,
                               const struct qualifiers *qualifiers);

/* Of a value in a transform feedback buffer, in bytes. */
static inline unsigned tsr_glsl_capture_alignment(const struct type *type)
{
    return type->holds & HOLDS(BASE_DOUBLE) ? sizeof(double) : sizeof(float);
}

/* What "layout(...) in;" and "layout(...) out;" say about the whole stage. */
struct stage_layout {
    struct qualifiers input, output;
    struct qualifiers xfb_buffers[TSR_MAX_STREAM_BUFFERS]; /* each one's xfb_stride */
    bool declares_captures; /* it has an xfb qualifier, so the API names no varyings to capture */
};

/* Serves declarations in one unit, and the units of a stage. Fails if the two disagree. */
void tsr_glsl_merge_stage_layouts(struct session *session, struct stage_layout *layout,
                                  const struct stage_layout *more);
/* Fails if none of the stage's units has declared something that the stage needs. */
void tsr_glsl_check_stage_layout(struct session *session, enum tsr_stage stage,
                                 const struct stage_layout *layout);
/* 0 for a primitive that the geometry stage cannot read. */
unsigned tsr_glsl_vertices_in(enum tsr_topology primitive);
/* The size of the stage's per-vertex inputs or outputs; 0 while the layout does not say. */
unsigned tsr_glsl_vertex_count(enum tsr_stage stage, const struct stage_layout *layout,
                               bool of_outputs);
