/* Capabilities, extensions and execution modes: what a module asks of the driver. */
#include <string.h>

#include "compiler/spirv/read/module.h"
#include "compiler/spirv/spirv.h"

const char *const tsr_spirv_extensions[TSR_SPIRV_EXTENSION_COUNT] = {
    "SPV_KHR_shader_draw_parameters",
    "SPV_KHR_subgroup_vote",
    "SPV_KHR_shader_atomic_counter_ops",
    "SPV_KHR_storage_buffer_storage_class",
    /* These need nothing of OpenGL, and tools declare them unasked. */
    "SPV_KHR_no_integer_wrap_decoration",
    "SPV_KHR_non_semantic_info",
    "SPV_KHR_terminate_invocation",
    "SPV_GOOGLE_decorate_string",
    "SPV_GOOGLE_hlsl_functionality1",
    "SPV_GOOGLE_user_type",
};

static const SpvCapability capabilities[] = {
    SpvCapabilityMatrix,
    SpvCapabilityShader,
    SpvCapabilityGeometry,
    SpvCapabilityTessellation,
    SpvCapabilityFloat64,
    SpvCapabilityAtomicStorage,
    SpvCapabilityTessellationPointSize,
    SpvCapabilityGeometryPointSize,
    SpvCapabilityImageGatherExtended,
    SpvCapabilityStorageImageMultisample,
    SpvCapabilityUniformBufferArrayDynamicIndexing,
    SpvCapabilitySampledImageArrayDynamicIndexing,
    SpvCapabilityStorageBufferArrayDynamicIndexing,
    SpvCapabilityStorageImageArrayDynamicIndexing,
    SpvCapabilityClipDistance,
    SpvCapabilityCullDistance,
    SpvCapabilityImageCubeArray,
    SpvCapabilitySampleRateShading,
    SpvCapabilityImageRect,
    SpvCapabilitySampledRect,
    SpvCapabilitySampled1D,
    SpvCapabilityImage1D,
    SpvCapabilitySampledCubeArray,
    SpvCapabilitySampledBuffer,
    SpvCapabilityImageBuffer,
    SpvCapabilityImageMSArray,
    SpvCapabilityStorageImageExtendedFormats,
    SpvCapabilityImageQuery,
    SpvCapabilityDerivativeControl,
    SpvCapabilityInterpolationFunction,
    SpvCapabilityTransformFeedback,
    SpvCapabilityGeometryStreams,
    SpvCapabilityStorageImageReadWithoutFormat,
    SpvCapabilityStorageImageWriteWithoutFormat,
    SpvCapabilityMultiViewport,
    SpvCapabilityDrawParameters,
    SpvCapabilitySubgroupVoteKHR,
    SpvCapabilityAtomicStorageOps,
};

void tsr_spirv_read_extension(struct module *m, const struct instruction *in)
{
    const char *name = tsr_spirv_string(m, in, 0, NULL);

    for (size_t i = 0; i < TSR_SPIRV_EXTENSION_COUNT; i++) {
        if (strcmp(name, tsr_spirv_extensions[i]) == 0)
            return;
    }
    tsr_spirv_fail(m, "the extension %s is not supported", name);
}

void tsr_spirv_read_capability(struct module *m, const struct instruction *in)
{
    uint32_t wanted = operand(m, in, 0);

    for (size_t i = 0; i < TSR_COUNT(capabilities); i++) {
        if (capabilities[i] == wanted)
            return;
    }
    tsr_spirv_fail(m, "capability %u is not supported", wanted);
}

enum tsr_stage tsr_spirv_stage_of(uint32_t execution_model)
{
    static const enum tsr_stage stages[] = {
        [SpvExecutionModelVertex] = TSR_STAGE_VERTEX,
        [SpvExecutionModelTessellationControl] = TSR_STAGE_TESS_CONTROL,
        [SpvExecutionModelTessellationEvaluation] = TSR_STAGE_TESS_EVALUATION,
        [SpvExecutionModelGeometry] = TSR_STAGE_GEOMETRY,
        [SpvExecutionModelFragment] = TSR_STAGE_FRAGMENT,
        [SpvExecutionModelGLCompute] = TSR_STAGE_COMPUTE,
    };

    return execution_model < TSR_COUNT(stages) ? stages[execution_model] : TSR_STAGE_COUNT;
}

static void read_mode(struct module *m, const struct instruction *in)
{
    struct modes *modes = &m->modes;
    uint32_t mode = operand(m, in, 1);

    if (mode > SpvExecutionModeOutputTriangleStrip && mode != SpvExecutionModeLocalSizeId)
        tsr_spirv_fail(m, "execution mode %u is not supported", mode);
    modes->declared |= 1ull << mode;
    if (mode == SpvExecutionModeInvocations)
        modes->invocations = operand(m, in, 2);
    if (mode == SpvExecutionModeOutputVertices)
        modes->output_vertices = operand(m, in, 2);
    for (uint32_t i = 0; i < 3 && mode == SpvExecutionModeLocalSize; i++)
        modes->group_size[i] = operand(m, in, 2 + i);
    for (uint32_t i = 0; i < 3 && mode == SpvExecutionModeLocalSizeId; i++)
        modes->group_size[i] = tsr_spirv_integer(m, operand(m, in, 2 + i));
}

void tsr_spirv_read_modes(struct module *m)
{
    struct modes *modes = &m->modes;

    modes->invocations = 1;
    for (size_t i = 0; i < modes->instructions.count; i++) {
        struct instruction in = tsr_spirv_decode(m, modes->instructions.items[i]);

        if (operand(m, &in, 0) == m->entry_point.operands[1])
            read_mode(m, &in);
    }
    if (modes->group_size_constant)
        memcpy(modes->group_size, modes->group_size_constant, sizeof modes->group_size);
    m->at = 0;
}
