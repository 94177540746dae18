/*
 * A faulty module, or one past a limit, is refused within a second and with its reason. One that is
 * merely long is not. All of it runs on a stack of 256 KiB.
 */
#include <stdlib.h>
#include <string.h>

#include "limits/pattern.h"
#include "limits/small_stack.h"
#include "spirv/assembler.h"

#define RESULT " %result = OpCopyObject %float %f1"
#define FUNCTION(name, label) name " = OpFunction %void None %action " label " = OpLabel "
#define END " OpReturn OpFunctionEnd "
#define LOADED(storage, type)                                                                      \
    .declarations =                                                                                \
        type " %pointer = OpTypePointer " storage " %t %v = OpVariable %pointer " storage,         \
    .body = "%all = OpLoad %t %v" RESULT
#define SAMPLER "%image = OpTypeImage %float 2D 0 0 0 1 Unknown %t = OpTypeSampledImage %image"

static void assert_fate(struct fragment_text text, const char *message)
{
    GLuint program, shader = load_module(GL_FRAGMENT_SHADER, assemble_fragment(text));
    double start = cpu_seconds();
    const char *log = try_to_build(shader, &program);

    if (message ? !log || !strstr(log, message) : log != NULL)
        fail_msg("wanted '%s', but got '%s'", message ? message : "a link", log ? log : "a link");
    assert_true(IS_SANITIZED || cpu_seconds() - start < 1);
    glDeleteProgram(program);
}

static void faults_are_named(void **state)
{
    static const struct {
        const char *message;
        struct fragment_text text;
    } rows[] = {
        { "capability 11", { .preamble = "OpCapability Int64" } },
        { "SPV_KHR_multiview", { .preamble = "OpExtension \"SPV_KHR_multiview\"" } },
        { "no samplers apart", { .declarations = "%t = OpTypeSampler" } },
        { "is no type", { .declarations = "%t = OpTypeStruct %t" } },
        { "must be positive", { .declarations = "%t = OpTypeArray %int %c0" } },
        { "storage class 9", { LOADED("PushConstant", "%t = OpTypeStruct %int") } },
        { "needs an offset", { LOADED("Uniform", "%t = OpTypeStruct %int") } },
        { "only the compute stage", { LOADED("Workgroup", "%t = OpTypeStruct %int") } },
        { "does not list", { LOADED("Input", "%t = OpTypeStruct %int") } },
        { "bindings of samplers",
          { .decorations = "OpDecorate %v Binding 4294967295",
            LOADED("UniformConstant", SAMPLER) } },
        { "bindings of blocks",
          { .decorations = "OpDecorate %v Binding 1000 OpMemberDecorate %t 0 Offset 0",
            LOADED("Uniform", "%t = OpTypeStruct %int") } },
        { "uniform locations",
          { .decorations = "OpDecorate %v Location 4000000000",
            LOADED("UniformConstant", "%t = OpTypeStruct %int") } },
        { "components of one type",
          { LOADED("Private", "%n = OpConstant %int 2000000000 %t = OpTypeArray %vec4 %n") } },
        { "compiler's steps",
          { LOADED("Private",
                   "%n = OpConstant %int 2000000000 %e = OpTypeStruct %t = OpTypeArray %e %n") } },
        { "wrong type", { .body = "%result = OpFAdd %float %x %f1" } },
        { "no value here", { .body = "%result = OpFAdd %float %result %f1" } },
        { "out of range", { .body = "%result = OpCompositeExtract %float %xyzw 4" } },
        { "cannot be written", { .body = "OpStore %place %xyzw" RESULT } },
        { "only the geometry stage", { .body = "OpEmitVertex" RESULT } },
        { "no barriers", { .body = "OpControlBarrier %c2 %c2 %c0" RESULT } },
        { "calls itself", { .body = "%none = OpFunctionCall %void %main" RESULT } },
        { "leaves its function",
          { .functions = FUNCTION("%f", "%far") END,
            .body = "OpBranch %far %next = OpLabel" RESULT } },
        { "not structured", { .body = "OpBranch %entry %next = OpLabel" RESULT } },
        { "not structured",
          { .body =
                "%b = OpIEqual %bool %x %c1 OpBranchConditional %b %loop %inside %loop = OpLabel "
                "OpLoopMerge %done %inside None OpBranch %inside %inside = OpLabel "
                "OpBranchConditional %b %loop %done %done = OpLabel" RESULT } },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_fate(rows[i].text, rows[i].message);
}

static void long_modules_meet_their_fate(void **state)
{
    /* Without a body, the pattern is the body. */
    static const struct {
        const char *message;
        unsigned rounds;
        struct pattern pattern;
        const char *body;
    } rows[] = {
        { "nesting of types",
          100,
          { "%t0 = OpTypeStruct %int", " %t` = OpTypeStruct %t@", "", "", "" },
          RESULT },
        { "nesting of calls",
          1000,
          { FUNCTION("%g0", "%b") END, FUNCTION("%g`", "%b`") "%r` = OpFunctionCall %void %g@" END,
            "", "", "" },
          "%r = OpFunctionCall %void %g1000" RESULT },
        { NULL,
          120,
          { FUNCTION("%g0", "%b") END, FUNCTION("%g`", "%b`") "%r` = OpFunctionCall %void %g@" END,
            "", "", "" },
          "%r = OpFunctionCall %void %g120" RESULT },
        { "after inlining",
          40,
          { FUNCTION("%g0", "%b") END,
            FUNCTION("%g`",
                     "%b`") "%r` = OpFunctionCall %void %g@ %s` = OpFunctionCall %void %g@" END,
            "", "", "" },
          "%r = OpFunctionCall %void %g40" RESULT },
        { "nesting after inlining",
          5000,
          { "%b = OpIEqual %bool %x %c1 ",
            "OpSelectionMerge %m@ None OpBranchConditional %b %t@ %m@ %t@ = OpLabel ", "OpReturn ",
            "%m@ = OpLabel OpReturn ", "%last = OpLabel" RESULT },
          NULL },
        { NULL,
          5000,
          { "%b = OpIEqual %bool %x %c1 ",
            "OpSelectionMerge %m@ None OpBranchConditional %b %t@ %m@ %t@ = OpLabel OpReturn %m@ = "
            "OpLabel ",
            "", "", RESULT },
          NULL },
        { NULL,
          2000,
          { "OpSelectionMerge %m None OpSwitch %x %m", " @ %t@", " ", "%t@ = OpLabel OpBranch %m ",
            "%m = OpLabel" RESULT },
          NULL },
    };

    (void)state;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        char *source = write_pattern(&rows[i].pattern, rows[i].rounds);
        const char *text = strchr(source, '\n'); /* past GLSL's version */

        assert_fate(rows[i].body
                        ? (struct fragment_text){ .declarations = text, .body = rows[i].body }
                        : (struct fragment_text){ .body = text },
                    rows[i].message);
        free(source);
    }
}

static void assert_refused_with_word(size_t at, uint32_t word, const char *message)
{
    struct module module = assemble_fragment((struct fragment_text){ 0 });
    GLuint program;

    module.words[at] = word;

    const char *log = try_to_build(load_module(GL_FRAGMENT_SHADER, module), &program);

    assert_true(log && strstr(log, message));
}

static void the_header_and_the_lengths_are_not_trusted(void **state)
{
    (void)state;
    assert_refused_with_word(1, 0x20000, "version 2.0");
    assert_refused_with_word(3, UINT32_MAX, "a module's ids");
    assert_refused_with_word(3, 2, "outside the bound");
    assert_refused_with_word(5, 17, "too short");
    assert_refused_with_word(5, 0xffff0011, "runs past the end");
}

static void *run_group(void *failures)
{
    const struct CMUnitTest tests[] = {
        core_test(faults_are_named),
        core_test(long_modules_meet_their_fate),
        core_test(the_header_and_the_lengths_are_not_trusted),
    };

    *(int *)failures = cmocka_run_group_tests(tests, NULL, NULL);
    return NULL;
}

int main(void)
{
    return run_on_small_stack(run_group);
}
