#include "compiler/glsl/tree/qualifiers.h"

static const struct {
    const char *name;
    size_t value; /* its offset in struct qualifiers, or 0 if it has none */
} table[QUALIFIER_COUNT] = {
#define FLAG(name, text) { #text, 0 },
#define VALUE(name, text) { #text, offsetof(struct qualifiers, text) },
    GLSL_QUALIFIERS(FLAG, VALUE)
#undef FLAG
#undef VALUE
};

const char *tsr_glsl_qualifier_name(qualifier_set flags)
{
    return table[__builtin_ctzll(flags)].name;
}

static uint32_t value_of(const struct qualifiers *qualifiers, qualifier_set flag)
{
    size_t offset = table[__builtin_ctzll(flag)].value;

    return offset ? *(const uint32_t *)((const char *)qualifiers + offset) : 0;
}

void tsr_glsl_set_qualifier(struct qualifiers *qualifiers, qualifier_set flag, uint32_t value)
{
    size_t offset = table[__builtin_ctzll(flag)].value;

    /* Each of these adds an equation to a set. */
    if (flag == QUALIFIER_BLEND_SUPPORT)
        value |= qualifiers->blend_support;
    qualifiers->flags |= flag;
    if (offset)
        *(uint32_t *)((char *)qualifiers + offset) = value;
}

qualifier_set tsr_glsl_merge_qualifiers(struct qualifiers *qualifiers,
                                        const struct qualifiers *more, qualifier_set heeded)
{
    for (qualifier_set left = more->flags & heeded; left; left &= left - 1) {
        qualifier_set flag = left & -left;

        if ((qualifiers->flags & flag) && flag != QUALIFIER_BLEND_SUPPORT &&
            value_of(qualifiers, flag) != value_of(more, flag))
            return flag;
        tsr_glsl_set_qualifier(qualifiers, flag, value_of(more, flag));
    }
    return 0;
}

void tsr_glsl_inherit_qualifiers(struct qualifiers *qualifiers, const struct qualifiers *outer)
{
    static const qualifier_set alternatives[] = { QUALIFIERS_PACKING, QUALIFIERS_MATRIX,
                                                  QUALIFIER_ALIGN };
    qualifier_set inherited = QUALIFIERS_MEMORY | QUALIFIER_PATCH | QUALIFIER_PRECISE;

    for (size_t i = 0; i < TSR_COUNT(alternatives); i++) {
        if (!(qualifiers->flags & alternatives[i]))
            inherited |= alternatives[i];
    }
    tsr_glsl_merge_qualifiers(qualifiers, outer, inherited);
    if (!(qualifiers->flags & QUALIFIER_STREAM))
        qualifiers->stream = outer->stream;
    if (!(qualifiers->flags & QUALIFIER_XFB_BUFFER))
        qualifiers->xfb_buffer = outer->xfb_buffer;
}

/* The members of blocks */

struct memory_layout tsr_glsl_member_layout(const struct qualifiers *qualifiers)
{
    return (struct memory_layout){
        .packing = qualifiers->flags & QUALIFIER_STD430 ? PACKING_STD430 : PACKING_STD140,
        .row_major = qualifiers->flags & QUALIFIER_ROW_MAJOR,
    };
}

uint64_t tsr_glsl_place_member(uint64_t *end, const struct type *type,
                               const struct qualifiers *qualifiers)
{
    struct memory_layout layout = tsr_glsl_member_layout(qualifiers);
    uint64_t alignment = TSR_MAX(tsr_glsl_alignment(type, layout), qualifiers->align);
    uint64_t offset = qualifiers->flags & QUALIFIER_OFFSET ? qualifiers->offset : *end;

    offset = (offset + alignment - 1) / alignment * alignment;
    *end = offset + tsr_glsl_size(type, layout);
    return offset;
}

/* The layout of a stage */

static void merge_or_fail(struct session *session, struct qualifiers *qualifiers,
                          const struct qualifiers *more)
{
    qualifier_set conflict = tsr_glsl_merge_qualifiers(qualifiers, more, more->flags);

    if (conflict)
        tsr_session_fail(session, "the stage has two layouts that differ in their %s",
                         tsr_glsl_qualifier_name(conflict));
}

void tsr_glsl_merge_stage_layouts(struct session *session, struct stage_layout *layout,
                                  const struct stage_layout *more)
{
    merge_or_fail(session, &layout->input, &more->input);
    merge_or_fail(session, &layout->output, &more->output);
    layout->declares_captures |= more->declares_captures;
    for (size_t i = 0; i < TSR_COUNT(layout->xfb_buffers); i++)
        merge_or_fail(session, &layout->xfb_buffers[i], &more->xfb_buffers[i]);
}

void tsr_glsl_check_stage_layout(struct session *session, enum tsr_stage stage,
                                 const struct stage_layout *layout)
{
    static const struct {
        qualifier_set input, output;
    } needs[TSR_STAGE_COUNT] = {
        [TSR_STAGE_TESS_CONTROL] = { 0, QUALIFIER_VERTICES },
        [TSR_STAGE_TESS_EVALUATION] = { QUALIFIER_PRIMITIVE, 0 },
        [TSR_STAGE_GEOMETRY] = { QUALIFIER_PRIMITIVE,
                                 QUALIFIER_PRIMITIVE | QUALIFIER_MAX_VERTICES },
        [TSR_STAGE_COMPUTE] = { QUALIFIERS_LOCAL_SIZE, 0 },
    };
    qualifier_set input = needs[stage].input & ~layout->input.flags;
    qualifier_set output = needs[stage].output & ~layout->output.flags;

    if (input || output)
        tsr_session_fail(session, "the %s stage must declare its %s in 'layout(...) %s;'",
                         tsr_stages[stage].name, tsr_glsl_qualifier_name(input ? input : output),
                         input ? "in" : "out");
}

unsigned tsr_glsl_vertices_in(enum tsr_topology primitive)
{
    static const uint8_t counts[TSR_TOPOLOGY_COUNT] = {
        [TSR_POINTS] = 1,
        [TSR_LINES] = 2,
        [TSR_TRIANGLES] = 3,
        [TSR_LINES_ADJACENCY] = 4,
        [TSR_TRIANGLES_ADJACENCY] = 6,
    };

    return counts[primitive];
}

unsigned tsr_glsl_vertex_count(enum tsr_stage stage, const struct stage_layout *layout,
                               bool of_outputs)
{
    if (of_outputs)
        return layout->output.vertices;
    if (!tsr_stages[stage].emits)
        return TSR_MAX_PATCH_VERTICES;
    return layout->input.flags & QUALIFIER_PRIMITIVE ? tsr_glsl_vertices_in(layout->input.primitive)
                                                     : 0;
}
