/* The state and the limits of programs, indexed buffer bindings and transform feedback. */
#include "main/program/feedback.h"
#include "main/program/pipeline.h"
#include "main/program/ranges.h"
#include "main/program/stage_names.h"

_Static_assert((int)TSR_MAX_TEXTURE_UNITS == TSR_MAX_COMBINED_SAMPLERS,
               "the bindings that the linker accepts index the context's units");

enum {
    STAGE_COMPONENTS = TSR_MAX_UNIFORM_COMPONENTS +
                       TSR_MAX_STAGE_UNIFORM_BLOCKS * (TSR_MAX_UNIFORM_BLOCK_BYTES / 4),
};

static bool init_programs(struct tsr_context *ctx)
{
    ctx->programs.default_feedback = tsr_feedback_create(0);
    ctx->programs.feedback = tsr_ref(ctx->programs.default_feedback);
    return ctx->programs.feedback;
}

static void release_programs(struct tsr_context *ctx)
{
    tsr_install_program(ctx, NULL);
    tsr_release_pipelines(ctx);
    tsr_release_indexed_buffers(ctx);
    tsr_unref(ctx->programs.feedback);
    tsr_unref(ctx->programs.default_feedback);
}

static void *bound_feedback(struct tsr_context *ctx)
{
    return ctx->programs.feedback;
}

static bool list_shader_formats(struct tsr_context *ctx, GLenum name, GLuint index,
                                struct tsr_value *value)
{
    (void)index;
    if (name == GL_NUM_SHADER_BINARY_FORMATS) {
        value->ints[0] = tsr_has_spirv(ctx);
    } else {
        value->ints[0] = GL_SHADER_BINARY_FORMAT_SPIR_V;
        value->count = tsr_has_spirv(ctx);
    }
    return true;
}

static bool get_group_limit(struct tsr_context *ctx, GLenum name, GLuint axis,
                            struct tsr_value *value)
{
    (void)ctx;
    value->ints[0] =
        name == GL_MAX_COMPUTE_WORK_GROUP_COUNT ? tsr_most_groups(axis) : TSR_MAX_GROUP_INVOCATIONS;
    return true;
}

#define GROUP_LIMIT(pname)                                                                         \
    TSR_COMPUTED(pname, INT, 1, DESKTOP_ES31, get_group_limit), .indices = 3, .only_indexed = true
#define LIMIT(pname, where, number) TSR_CONSTANT(pname, INT, where, number)
#define IN_FEEDBACK(pname, value_type, member)                                                     \
    .name = (pname), .type = TSR_VALUE_##value_type, .count = 1, .contexts = TSR_IN_ALL,           \
    .base = bound_feedback, .offset = offsetof(struct tsr_feedback, member)
#define RANGES(count)                                                                              \
    .indices = (count), .stride = sizeof(struct tsr_buffer_range), .only_indexed = true
#define SHADER_RANGE(pname, value_type, where, array, member)                                      \
    TSR_STORED(pname, value_type, 1, where, programs.array[0].member),                             \
        RANGES(TSR_COUNT(((struct tsr_program_state *)NULL)->array))
#define SHADER_RANGES(target, where, array)                                                        \
    { SHADER_RANGE(target##_BINDING, OBJECT, where, array, buffer) },                              \
        { SHADER_RANGE(target##_START, INT64, where, array, offset) },                             \
    {                                                                                              \
        SHADER_RANGE(target##_SIZE, INT64, where, array, size)                                     \
    }
#define FEEDBACK_RANGE(pname, value_type, member)                                                  \
    IN_FEEDBACK(pname, value_type, ranges[0].member), RANGES(TSR_MAX_STREAM_BUFFERS)

#define STAGE_LIMIT(pname, where, number)                                                          \
    {                                                                                              \
        .name = (pname), .type = TSR_VALUE_INT, .count = 1, .contexts = (where),                   \
        .constant = (number)                                                                       \
    }
#define FROM_ES31(where) ((where)&TSR_IN_ES ? ((where)&TSR_IN_DESKTOP) | TSR_IN_ES31 : (where))
#define STAGE_LIMITS(stage, where, samplers)                                                       \
    STAGE_LIMIT(samplers, where, TSR_MAX_STAGE_SAMPLERS),                                          \
        STAGE_LIMIT(GL_MAX_##stage##_UNIFORM_COMPONENTS, where, TSR_MAX_UNIFORM_COMPONENTS),       \
        STAGE_LIMIT(GL_MAX_##stage##_SHADER_STORAGE_BLOCKS, FROM_ES31(where),                      \
                    TSR_MAX_STAGE_STORAGE_BLOCKS),                                                 \
        STAGE_LIMIT(GL_MAX_##stage##_ATOMIC_COUNTER_BUFFERS, FROM_ES31(where),                     \
                    TSR_MAX_STAGE_COUNTER_BUFFERS),                                                \
        STAGE_LIMIT(GL_MAX_##stage##_ATOMIC_COUNTERS, FROM_ES31(where), TSR_MAX_STAGE_COUNTERS),   \
        STAGE_LIMIT(GL_MAX_##stage##_IMAGE_UNIFORMS, FROM_ES31(where), TSR_MAX_STAGE_IMAGES),      \
        STAGE_LIMIT(GL_MAX_##stage##_UNIFORM_BLOCKS, where, TSR_MAX_STAGE_UNIFORM_BLOCKS),         \
        STAGE_LIMIT(GL_MAX_COMBINED_##stage##_UNIFORM_COMPONENTS, where, STAGE_COMPONENTS),

static const struct tsr_state_row rows[] = {
    { TSR_STORED(GL_CURRENT_PROGRAM, OBJECT, 1, ALL, programs.used) },
    { TSR_STORED(GL_PROGRAM_PIPELINE_BINDING, OBJECT, 1, ALL, programs.pipeline) },
    SHADER_RANGES(GL_UNIFORM_BUFFER, ALL, uniform_buffers),
    SHADER_RANGES(GL_SHADER_STORAGE_BUFFER, DESKTOP_ES31, storage_buffers),
    SHADER_RANGES(GL_ATOMIC_COUNTER_BUFFER, DESKTOP_ES31, counter_buffers),
    { TSR_STORED(GL_TRANSFORM_FEEDBACK_BINDING, OBJECT, 1, ALL, programs.feedback) },
    { IN_FEEDBACK(GL_TRANSFORM_FEEDBACK_ACTIVE, BOOL, active) },
    { IN_FEEDBACK(GL_TRANSFORM_FEEDBACK_PAUSED, BOOL, paused) },
    { FEEDBACK_RANGE(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, OBJECT, buffer) },
    { FEEDBACK_RANGE(GL_TRANSFORM_FEEDBACK_BUFFER_START, INT64, offset) },
    { FEEDBACK_RANGE(GL_TRANSFORM_FEEDBACK_BUFFER_SIZE, INT64, size) },

    { TSR_CONSTANT(GL_SHADER_COMPILER, BOOL, ALL, true) },
    { TSR_COMPUTED(GL_NUM_SHADER_BINARY_FORMATS, INT, 1, ALL, list_shader_formats) },
    { TSR_COMPUTED(GL_SHADER_BINARY_FORMATS, ENUM, 1, ALL, list_shader_formats) },
    { LIMIT(GL_NUM_SPIR_V_EXTENSIONS, DESKTOP, TSR_SPIRV_EXTENSION_COUNT) },
    { LIMIT(GL_NUM_PROGRAM_BINARY_FORMATS, ALL, 1) },
    { LIMIT(GL_PROGRAM_BINARY_FORMATS, ALL, TSR_PROGRAM_BINARY_FORMAT) },

    { LIMIT(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, ALL, TSR_MAX_TEXTURE_UNITS) },
    { LIMIT(GL_MIN_PROGRAM_TEXEL_OFFSET, ALL, TSR_MIN_TEXEL_OFFSET) },
    { LIMIT(GL_MAX_PROGRAM_TEXEL_OFFSET, ALL, TSR_MAX_TEXEL_OFFSET) },
    { LIMIT(GL_MIN_PROGRAM_TEXTURE_GATHER_OFFSET, DESKTOP_ES31, TSR_MIN_TEXEL_OFFSET) },
    { LIMIT(GL_MAX_PROGRAM_TEXTURE_GATHER_OFFSET, DESKTOP_ES31, TSR_MAX_TEXEL_OFFSET) },
    { LIMIT(GL_MAX_PROGRAM_TEXTURE_GATHER_COMPONENTS_ARB, DESKTOP, 4) },
    { LIMIT(GL_MAX_COMBINED_IMAGE_UNIFORMS, DESKTOP_ES31, TSR_MAX_COMBINED_IMAGES) },
    { LIMIT(GL_MAX_COMBINED_SHADER_OUTPUT_RESOURCES, DESKTOP_ES31, TSR_MAX_OUTPUT_RESOURCES) },

    { LIMIT(GL_MAX_VERTEX_UNIFORM_VECTORS, ALL, TSR_MAX_UNIFORM_COMPONENTS / 4.0) },
    { LIMIT(GL_MAX_FRAGMENT_UNIFORM_VECTORS, ALL, TSR_MAX_UNIFORM_COMPONENTS / 4.0) },
    { LIMIT(GL_MAX_SUBROUTINES, DESKTOP, TSR_MAX_SUBROUTINES) },
    { LIMIT(GL_MAX_SUBROUTINE_UNIFORM_LOCATIONS, DESKTOP, TSR_MAX_SUBROUTINE_UNIFORM_LOCATIONS) },
    { LIMIT(GL_MAX_UNIFORM_LOCATIONS, DESKTOP_ES31, TSR_MAX_UNIFORM_LOCATIONS) },

    { LIMIT(GL_MAX_COMBINED_UNIFORM_BLOCKS, ALL, TSR_MAX_COMBINED_UNIFORM_BLOCKS) },
    { LIMIT(GL_MAX_UNIFORM_BLOCK_SIZE, ALL, TSR_MAX_UNIFORM_BLOCK_BYTES) },
    { LIMIT(GL_MAX_UNIFORM_BUFFER_BINDINGS, ALL, TSR_MAX_UNIFORM_BUFFERS) },
    { LIMIT(GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT, ALL, TSR_UNIFORM_BUFFER_ALIGNMENT) },

    { LIMIT(GL_MAX_COMBINED_SHADER_STORAGE_BLOCKS, DESKTOP_ES31, TSR_MAX_COMBINED_STORAGE_BLOCKS) },
    { TSR_CONSTANT(GL_MAX_SHADER_STORAGE_BLOCK_SIZE, INT64, DESKTOP_ES31,
                   TSR_MAX_STORAGE_BLOCK_BYTES) },
    { LIMIT(GL_MAX_SHADER_STORAGE_BUFFER_BINDINGS, DESKTOP_ES31, TSR_MAX_STORAGE_BUFFERS) },
    { LIMIT(GL_SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT, DESKTOP_ES31,
            TSR_STORAGE_BUFFER_ALIGNMENT) },

    { LIMIT(GL_MAX_COMBINED_ATOMIC_COUNTERS, DESKTOP_ES31, TSR_MAX_COMBINED_COUNTERS) },
    { LIMIT(GL_MAX_COMBINED_ATOMIC_COUNTER_BUFFERS, DESKTOP_ES31,
            TSR_MAX_COMBINED_COUNTER_BUFFERS) },
    { LIMIT(GL_MAX_ATOMIC_COUNTER_BUFFER_SIZE, DESKTOP_ES31, TSR_MAX_COUNTER_BUFFER_BYTES) },
    { LIMIT(GL_MAX_ATOMIC_COUNTER_BUFFER_BINDINGS, DESKTOP_ES31, TSR_MAX_COUNTER_BUFFERS) },

    { GROUP_LIMIT(GL_MAX_COMPUTE_WORK_GROUP_COUNT) },
    { GROUP_LIMIT(GL_MAX_COMPUTE_WORK_GROUP_SIZE) },
    { LIMIT(GL_MAX_COMPUTE_WORK_GROUP_INVOCATIONS, DESKTOP_ES31, TSR_MAX_GROUP_INVOCATIONS) },
    { LIMIT(GL_MAX_COMPUTE_SHARED_MEMORY_SIZE, DESKTOP_ES31, TSR_MAX_SHARED_BYTES) },

    { LIMIT(GL_MAX_VARYING_COMPONENTS, ALL, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT(GL_MAX_VARYING_VECTORS, ALL, TSR_MAX_GENERIC_VARYINGS) },
    { LIMIT(GL_MAX_VERTEX_OUTPUT_COMPONENTS, ALL, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT(GL_MAX_GEOMETRY_INPUT_COMPONENTS, DESKTOP_ES31, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT(GL_MAX_GEOMETRY_OUTPUT_COMPONENTS, DESKTOP_ES31, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT(GL_MAX_FRAGMENT_INPUT_COMPONENTS, ALL, TSR_MAX_VARYING_COMPONENTS) },
    { LIMIT(GL_MAX_GEOMETRY_OUTPUT_VERTICES, DESKTOP_ES31, TSR_MAX_GEOMETRY_VERTICES) },
    { LIMIT(GL_MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS, DESKTOP_ES31, TSR_MAX_GEOMETRY_COMPONENTS) },
    { LIMIT(GL_MAX_GEOMETRY_SHADER_INVOCATIONS, DESKTOP_ES31, TSR_MAX_GEOMETRY_INVOCATIONS) },
    { LIMIT(GL_MAX_VERTEX_STREAMS, DESKTOP, TSR_MAX_VERTEX_STREAMS) },

    { LIMIT(GL_MAX_TRANSFORM_FEEDBACK_BUFFERS, DESKTOP, TSR_MAX_STREAM_BUFFERS) },
    { LIMIT(GL_MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS, ALL, TSR_MAX_STREAM_COMPONENTS) },
    { LIMIT(GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS, ALL, TSR_MAX_STREAM_BUFFERS) },
    { LIMIT(GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS, ALL,
            TSR_MAX_SEPARATE_CAPTURE_COMPONENTS) },

    TSR_STAGE_ROWS(STAGE_LIMITS)
};

const struct tsr_subject tsr_program_subject = { init_programs, release_programs, rows,
                                                 TSR_COUNT(rows) };
