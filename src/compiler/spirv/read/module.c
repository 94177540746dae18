/* Reads the instructions outside functions, and hands each to its subject. */
#include "compiler/spirv/read/module.h"

#include <string.h>

static bool is_supported(SpvStorageClass storage)
{
    switch (storage) {
    case SpvStorageClassUniformConstant:
    case SpvStorageClassInput:
    case SpvStorageClassUniform:
    case SpvStorageClassOutput:
    case SpvStorageClassWorkgroup:
    case SpvStorageClassPrivate:
    case SpvStorageClassFunction:
    case SpvStorageClassAtomicCounter:
    case SpvStorageClassStorageBuffer:
        return true;
    default:
        return false;
    }
}

struct variable *tsr_spirv_read_variable(struct module *m, const struct instruction *in)
{
    const struct type *pointer = tsr_spirv_type(m, in->type);
    struct variable *variable = allocate(m, 1, sizeof *variable);

    require(m, pointer->kind == TYPE_POINTER, "the type of a variable must be a pointer");
    *variable = (struct variable){ .id = in->result,
                                   .storage = operand(m, in, 0),
                                   .type = pointer->element,
                                   .decorations = tsr_spirv_decorations(m, in->result) };
    if (!is_supported(variable->storage))
        tsr_spirv_fail(m, "OpenGL has no storage class %u", variable->storage);
    require(m, !variable->decorations->values[DECORATION_SET], "OpenGL has only descriptor set 0");
    if (in->count > 1) {
        variable->initializer = variable->stored_constant = in->operands[1];
        require(m,
                tsr_spirv_find(m, variable->initializer, ID_CONSTANT)->type->words ==
                    variable->type->words,
                "an initializer has the wrong type");
    }
    tsr_spirv_define(m, in->result, ID_VARIABLE)->variable = variable;
    return variable;
}

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static void read_import(struct module *m, const struct instruction *in)
{
    const char *name = tsr_spirv_string(m, in, 0, NULL);
    enum id_kind kind = ID_IGNORED;

    if (strcmp(name, "GLSL.std.450") == 0)
        kind = ID_GLSL_SET;
    else if (starts_with(name, "NonSemantic.") || starts_with(name, "OpenCL.DebugInfo."))
        kind = ID_DEBUG_SET;
    tsr_spirv_define(m, in->result, kind);
}

static void read_other(struct module *m, const struct instruction *in)
{
    switch (in->op) {
    case SpvOpCapability:
        tsr_spirv_read_capability(m, in);
        break;
    case SpvOpExtension:
        tsr_spirv_read_extension(m, in);
        break;
    case SpvOpExtInstImport:
        read_import(m, in);
        break;
    case SpvOpMemoryModel:
        require(m, operand(m, in, 0) == SpvAddressingModelLogical, "addressing must be logical");
        break;
    case SpvOpEntryPoint:
        require(m, !m->entry_point.at, "there is more than one entry point");
        m->entry_point = *in;
        break;
    case SpvOpVariable:
        LIST_APPEND(m->session, m->globals, tsr_spirv_read_variable(m, in));
        break;
    case SpvOpExecutionMode:
    case SpvOpExecutionModeId:
        LIST_APPEND(m->session, m->modes.instructions, in->at);
        break;
    case SpvOpSource:
    case SpvOpSourceContinued:
    case SpvOpSourceExtension:
    case SpvOpString:
    case SpvOpName:
    case SpvOpMemberName:
    case SpvOpModuleProcessed:
        break;
    default:
        if (!tsr_spirv_is_ignored(m, in))
            tsr_spirv_fail(m, "opcode %u cannot stand outside a function", in->op);
    }
}

static void read_entry_point(struct module *m)
{
    m->at = m->entry_point.at;
    require(m, m->at && tsr_spirv_stage_of(operand(m, &m->entry_point, 0)) == m->stage,
            "there is no entry point for this stage");
    m->main = tsr_spirv_find(m, operand(m, &m->entry_point, 1), ID_FUNCTION)->function;
    require(m, m->main->result->kind == TYPE_VOID && !m->main->parameters.count,
            "an entry point has no parameters and no result");
}

void tsr_spirv_read(struct module *m)
{
    for (uint32_t at = HEADER_WORDS; at < m->length;) {
        struct instruction in = tsr_spirv_decode(m, at);

        at = in.next;
        if (in.op == SpvOpFunction)
            at = tsr_spirv_read_function(m, &in);
        else if (!tsr_spirv_read_decoration(m, &in) && !tsr_spirv_read_type(m, &in) &&
                 !tsr_spirv_read_constant(m, &in))
            read_other(m, &in);
    }
    read_entry_point(m);
    tsr_spirv_read_modes(m);
}
