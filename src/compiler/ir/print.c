#include "compiler/ir/print.h"

#include <math.h>

#include "compiler/ir/operation.h"
#include "util/half.h"

/* What an instruction's first immediate is called, and its second if that counts. */
static const char *const immediate_names[TSR_IMMEDIATE_COUNT][2] = {
    [TSR_IMMEDIATE_INPUT] = { "location " },
    [TSR_IMMEDIATE_OUTPUT] = { "location " },
    [TSR_IMMEDIATE_INPUTS] = { "location ", "count " },
    [TSR_IMMEDIATE_OUTPUTS] = { "location ", "count " },
    [TSR_IMMEDIATE_SYSTEM] = { "value " },
    [TSR_IMMEDIATE_BUFFER] = { "buffer " },
    [TSR_IMMEDIATE_MEMORY] = { "memory ", "atomic " },
    [TSR_IMMEDIATE_VARIABLE] = { "variable " },
    [TSR_IMMEDIATE_CHANNEL] = { "channel " },
    [TSR_IMMEDIATE_LABEL] = { "%" },
    [TSR_IMMEDIATE_STREAM] = { "stream " },
};

/* Values have no type, so a constant shows as the likelier of an integer and a float. */
static void print_value(FILE *out, const struct tsr_ir_shader *shader, tsr_ir_value value)
{
    if (value >= shader->length || shader->code[value].op != TSR_IR_CONSTANT) {
        fprintf(out, "%%%u", value);
        return;
    }

    uint32_t bits = shader->code[value].immediates[0];

    if (isnormal(tsr_float_from_bits(bits)))
        fprintf(out, "%#x (%g)", bits, tsr_float_from_bits(bits));
    else
        fprintf(out, "%d", (int32_t)bits);
}

static void print_request(FILE *out, const struct tsr_ir_shader *shader,
                          const struct tsr_ir_instruction *in)
{
    static const char *const ops[] = { "sample", "bias", "lod",    "grad",    "fetch",
                                       "gather", "size", "levels", "samples", "query_lod" };
    static const char *const arguments[TSR_IR_TEXTURE_ARGUMENTS] = {
        "s",        "t",    "r",    "q",    "reference", "lod",  "offset_s", "offset_t",
        "offset_r", "dsdx", "dtdx", "drdx", "dsdy",      "dtdy", "drdy",
    };
    static const char *const data[] = { "red", "green", "blue", "alpha" };
    const struct tsr_ir_texture *request = &shader->textures[in->immediates[0]];
    unsigned first_data = request->data - request->arguments;

    fprintf(out, " %s, unit %u, kind %u", ops[request->op], request->sampler, request->kind);
    if (request->op == TSR_TEXTURE_GATHER)
        fprintf(out, ", channel %u", request->channel);
    if (in->op == TSR_IR_IMAGE_ATOMIC)
        fprintf(out, ", atomic %u", request->atomic);
    for (unsigned i = 0; i < TSR_IR_TEXTURE_ARGUMENTS; i++) {
        bool is_data = in->op != TSR_IR_TEXTURE && i - first_data < 4;

        if (!request->arguments[i])
            continue;
        fprintf(out, ", %s ", is_data ? data[i - first_data] : arguments[i]);
        print_value(out, shader, request->arguments[i]);
    }
}

static void print_instruction(FILE *out, const struct tsr_ir_shader *shader, tsr_ir_value at)
{
    const struct tsr_ir_instruction *in = &shader->code[at];
    const struct tsr_ir_operation *row = &tsr_ir_operations[in->op];
    const char *const *names = immediate_names[row->immediate];
    const char *separator = " ";

    if (row->result_bits || tsr_ir_has_request(in->op) || tsr_ir_has(in->op, TSR_OP_OPENS))
        fprintf(out, "%%%u%s = ", at, row->result_bits == 64 ? ":64" : "");
    fputs(row->name, out);
    if (tsr_ir_has_request(in->op))
        print_request(out, shader, in);
    for (unsigned i = 0; i < 2 && names[i] && (i == 0 || in->immediates[i]); i++) {
        fprintf(out, "%s%s%u", separator, names[i], in->immediates[i]);
        separator = ", ";
    }
    for (unsigned i = 0; i < row->arguments; i++, separator = ", ") {
        fputs(separator, out);
        print_value(out, shader, in->args[i]);
    }
    fputc('\n', out);
}

void tsr_ir_print(FILE *out, const struct tsr_ir_shader *shader)
{
    int depth = 1;

    flockfile(out);
    fprintf(out, "IR of a %s shader:\n", tsr_stages[shader->stage].name);
    for (tsr_ir_value at = 1; at < shader->length; at++) {
        enum tsr_ir_op op = shader->code[at].op;

        if (op == TSR_IR_CONSTANT)
            continue;
        depth -= op == TSR_IR_END;
        fprintf(out, "%*s", 2 * (depth - (op == TSR_IR_ELSE)), "");
        print_instruction(out, shader, at);
        depth += tsr_ir_has(op, TSR_OP_OPENS);
    }
    funlockfile(out);
}
