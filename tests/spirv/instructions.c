/* Control flow and instructions that other tools write, and glslang does not. */
#include "spirv/assembler.h"

#define AS_RESULT " %result = OpConvertSToF %float %r"
#define IF_TRUE(name) " %r = OpSelect %int " name " %c1 %c0" AS_RESULT
/* The columns compare 0.5, 1.5, 2.5 and a NaN with 1.5. */
#define COMPARE(op)                                                                                \
    {                                                                                              \
        .declarations = "%nan = OpConstant %float 0x1.8p128 %middle = OpConstant %float 1.5",      \
        .body = "%last = OpIEqual %bool %x %c3 %a = OpSelect %float %last %nan %column "           \
                "%holds = " op " %bool %a %middle" IF_TRUE("%holds")                               \
    }

static const struct row {
    const char *what;
    struct fragment_text text;
    float columns[COLUMNS];
} rows[] = {
    { "a loop of one block, whose phis swap",
      { .body = "OpBranch %loop %loop = OpLabel %a = OpPhi %int %c1 %entry %b %loop "
                "%b = OpPhi %int %c3 %entry %a %loop %i = OpPhi %int %c0 %entry %next %loop "
                "%next = OpIAdd %int %i %c1 %goes_on = OpSLessThan %bool %i %x "
                "OpLoopMerge %done %loop None OpBranchConditional %goes_on %loop %done "
                "%done = OpLabel %r = OpIMul %int %a %next" AS_RESULT },
      { 1, 6, 3, 12 } },
    { "branches that join before their merge block",
      { .body = "%is_low = OpSLessThan %bool %x %c2 %is_0 = OpIEqual %bool %x %c0 "
                "OpSelectionMerge %merge None OpBranchConditional %is_low %low %shared "
                "%low = OpLabel OpBranchConditional %is_0 %merge %shared "
                "%shared = OpLabel %s = OpPhi %int %c2 %low %c3 %entry %t = OpIMul %int %s %x "
                "OpBranch %merge %merge = OpLabel %r = OpPhi %int %c1 %low %t %shared" AS_RESULT },
      { 1, 2, 6, 9 } },
    { "a switch that only lets an if be left, as DXC writes returns",
      { .body = "OpSelectionMerge %out None OpSwitch %c0 %in %in = OpLabel "
                "%is_1 = OpIEqual %bool %x %c1 OpSelectionMerge %rest None "
                "OpBranchConditional %is_1 %out %rest %rest = OpLabel %d = OpIAdd %int %x %x "
                "OpBranch %out %out = OpLabel %r = OpPhi %int %c3 %in %d %rest" AS_RESULT },
      { 0, 3, 4, 6 } },
    { "cases that fall through with phis, and a default that is the merge block",
      { .body = "OpSelectionMerge %out None OpSwitch %x %out 2 %two 0 %zero 1 %one "
                "%two = OpLabel OpBranch %zero %zero = OpLabel %a = OpPhi %int %c1 %entry %c3 %two "
                "OpBranch %one %one = OpLabel %b = OpPhi %int %c0 %entry %a %zero "
                "%c = OpIAdd %int %b %c2 OpBranch %out "
                "%out = OpLabel %r = OpPhi %int %c0 %entry %c %one" AS_RESULT },
      { 3, 2, 5, 0 } },
    { "a pointer that outlives its loop, and blocks that nothing reaches",
      { .declarations = "%in_float = OpTypePointer Input %float",
        .body =
            "OpBranch %loop %loop = OpLabel %i = OpIAdd %int %x %c0 %k = OpBitwiseAnd %int %i %c1 "
            "%p = OpAccessChain %in_float %place %k OpLoopMerge %done %never None OpBranch %done "
            "%never = OpLabel OpBranch %loop %lost = OpLabel OpUnreachable "
            "%done = OpLabel %result = OpLoad %float %p" },
      { 0.5f, 0.5f, 2.5f, 0.5f } },
    { "a loop that only a discard ends",
      { .body = "OpBranch %loop %loop = OpLabel %is_even = OpSLessThan %bool %x %c2 "
                "OpLoopMerge %done %again None OpBranchConditional %is_even %done %kill "
                "%kill = OpLabel OpKill %again = OpLabel OpBranch %loop "
                "%done = OpLabel %result = OpCopyObject %float %f1" },
      { 1, 1, 0, 0 } },
    { "OpFOrdNotEqual", COMPARE("OpFOrdNotEqual"), { 1, 0, 1, 0 } },
    { "OpFUnordEqual", COMPARE("OpFUnordEqual"), { 0, 1, 0, 1 } },
    { "OpFUnordLessThan", COMPARE("OpFUnordLessThan"), { 1, 0, 0, 1 } },
    { "OpFUnordGreaterThan", COMPARE("OpFUnordGreaterThan"), { 0, 0, 1, 1 } },
    { "OpFUnordLessThanEqual", COMPARE("OpFUnordLessThanEqual"), { 1, 1, 0, 1 } },
    { "OpFUnordGreaterThanEqual", COMPARE("OpFUnordGreaterThanEqual"), { 0, 1, 1, 1 } },
    { "OpSMod",
      { .body = "%a = OpISub %int %x %c3 %r = OpSMod %int %a %c3" AS_RESULT },
      { 0, 1, 2, 0 } },
    { "OpSRem",
      { .body = "%a = OpISub %int %x %c3 %r = OpSRem %int %a %c3" AS_RESULT },
      { 0, -2, -1, 0 } },
    { "OpFRem",
      { .declarations = "%two = OpConstant %float 2",
        .body = "%a = OpFNegate %float %column %result = OpFRem %float %a %two" },
      { -0.5f, -1.5f, -0.5f, -1.5f } },
    { "OpQuantizeToF16",
      { .declarations = "%third = OpConstant %float 0.3333333 %tiny = OpConstant %float 1e-5 "
                        "%values = OpConstantComposite %vec4 %third %tiny %f1 %f1",
        .body =
            "%q = OpQuantizeToF16 %vec4 %values %w = OpVectorInsertDynamic %vec4 %q %column %c3 "
            "%result = OpVectorExtractDynamic %float %w %x" },
      { 0x1.554p-2f, 0, 1, 3.5f } },
    { "NMin and ModfStruct",
      { .declarations = "%nan = OpConstant %float 0x1.8p128 %pair = OpTypeStruct %float %float",
        .body = "%a = OpExtInst %float %glsl NMin %nan %column "
                "%parts = OpExtInst %pair %glsl ModfStruct %a %result = OpCompositeExtract %float "
                "%parts 1" },
      { 0, 1, 2, 3 } },
    { "a group of decorations, an initializer and OpCopyMemory",
      { .decorations =
            "OpDecorate %group Location 7 %group = OpDecorationGroup OpGroupDecorate %group %u",
        .declarations =
            "%uniform = OpTypePointer UniformConstant %int %private = OpTypePointer Private %int "
            "%u = OpVariable %uniform UniformConstant %c3 %p = OpVariable %private Private %c1",
        .body = "%a = OpLoad %int %p OpCopyMemory %p %u %b = OpLoad %int %p %c = OpIMul %int %b %x "
                "%r = OpIAdd %int %a %c" AS_RESULT },
      { 1, 4, 7, 10 } },
    { "debug information",
      { .preamble = "OpExtension \"SPV_KHR_non_semantic_info\" %notes = OpExtInstImport "
                    "\"NonSemantic.Notes\"",
        .declarations = "%outer = OpExtInst %void %notes 1 %c1",
        .body = "%inner = OpExtInst %void %notes 2 %outer OpNoLine %r = OpCopyObject %int "
                "%x" AS_RESULT },
      { 0, 1, 2, 3 } },
};

static void each_module_gives_its_columns(void **state)
{
    (void)state;
    for (const struct row *row = rows; row < rows + COUNT_OF(rows); row++) {
        GLuint program, shader = load_module(GL_FRAGMENT_SHADER, assemble_fragment(row->text));
        const char *log = try_to_build(shader, &program);

        print_message("%s\n", row->what);
        if (log)
            fail_msg("%s", log);
        assert_columns(program, row->columns);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = { core_test(each_module_gives_its_columns) };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
