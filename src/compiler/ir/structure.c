#include "compiler/ir/structure.h"

#include "compiler/ir/operation.h"
#include "util/memory.h"

struct tsr_ir_place *tsr_ir_find_places(const struct tsr_ir_shader *shader)
{
    struct tsr_ir_place *places = tsr_alloc_zeroed(shader->length, sizeof *places);
    uint32_t open = 0;

    if (!places)
        return NULL;
    places[0].middle = places[0].end = shader->length;
    for (uint32_t at = 1; at < shader->length; at++) {
        enum tsr_ir_op op = shader->code[at].op;
        struct tsr_ir_place *around = &places[open];

        places[at].parent = open;
        if (tsr_ir_opens_construct(op)) {
            places[at].depth = around->depth + 1;
            places[at].outer_loop = around->outer_loop;
            if (op == TSR_IR_LOOP && !around->outer_loop)
                places[at].outer_loop = at;
            open = at;
        } else if (op == TSR_IR_ELSE) {
            around->middle = at;
        } else if (op == TSR_IR_END) {
            around->end = at;
            around->middle = around->middle ? around->middle : at;
            open = around->parent;
        }
    }
    return places;
}
