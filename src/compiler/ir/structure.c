#include "compiler/ir/structure.h"

#include "compiler/ir/operation.h"
#include "util/memory.h"

struct tsr_ir_nesting *tsr_ir_find_nesting(const struct tsr_ir_shader *shader)
{
    struct tsr_ir_nesting *nesting = tsr_alloc_zeroed(shader->length, sizeof *nesting);
    uint32_t open = 0;

    if (!nesting)
        return NULL;
    nesting[0].middle = nesting[0].end = shader->length;
    for (uint32_t at = 1; at < shader->length; at++) {
        enum tsr_ir_op op = shader->code[at].op;
        struct tsr_ir_nesting *around = &nesting[open];

        nesting[at].parent = open;
        if (tsr_ir_has(op, TSR_OP_OPENS)) {
            nesting[at].depth = around->depth + 1;
            nesting[at].outer_loop = around->outer_loop;
            if (op == TSR_IR_LOOP && !around->outer_loop)
                nesting[at].outer_loop = at;
            open = at;
        } else if (op == TSR_IR_ELSE) {
            around->middle = at;
        } else if (op == TSR_IR_END) {
            around->end = at;
            around->middle = around->middle ? around->middle : at;
            open = around->parent;
        }
    }
    return nesting;
}
