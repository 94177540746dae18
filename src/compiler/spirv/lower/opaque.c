/* Finds the uniform that the value of a sampler or an image stands for. */
#include <string.h>

#include "compiler/spirv/lower/lowering.h"

struct search {
    struct lowering *l;
    enum tsr_ir_op op;
    struct tsr_ir_texture *request;
    tsr_ir_value offset;
    tsr_ir_variable cells; /* for the results, unless the offset is a constant */
};

static void run(const struct search *s, uint32_t uniform, uint32_t element, tsr_ir_value results[4])
{
    s->request->sampler = tsr_spirv_bind_opaque(s->l->linker, s->l->m->stage, uniform, element);
    if (s->op == TSR_IR_TEXTURE)
        tsr_ir_texture(s->l->b, s->request, results);
    else
        tsr_ir_image(s->l->b, s->op, s->request, results);
}

static void try_each_element(const struct search *s, uint32_t index,
                             const struct tsr_program_resource *uniform)
{
    struct tsr_ir_builder *b = s->l->b;
    tsr_ir_value results[4];

    for (int32_t element = 0; element < uniform->array_size; element++) {
        tsr_ir_value offset = tsr_ir_bits(b, uniform->storage + 4 * element);

        tsr_ir_if(b, tsr_ir_op2(b, TSR_IR_IEQ, s->offset, offset));
        run(s, index, element, results);
        tsr_spirv_store_cells(s->l, s->cells, results, 4);
        tsr_ir_end(b);
    }
}

void tsr_spirv_request(struct lowering *l, enum tsr_ir_op op, struct tsr_ir_texture *request,
                       const struct value *image, tsr_ir_value results[4])
{
    const struct tsr_resource_list *list =
        &l->linker->out.program->interfaces[TSR_INTERFACE_UNIFORM];
    uint32_t first = image->place ? image->place->home->first_resource : 0, offset;
    uint32_t count = image->place ? image->place->home->resource_count : list->count;
    bool is_known = tsr_ir_is_constant(l->b, image->words[0], &offset);
    struct search s = { l, op, request, image->words[0], tsr_spirv_new_cells(l, is_known ? 0 : 4) };

    tsr_session_spend(l->m->session, count);
    for (uint32_t i = first; i < first + count; i++) {
        const struct tsr_program_resource *uniform = &list->items[i];

        if (uniform->type != image->type->shape || !(uniform->stages >> l->m->stage & 1))
            continue;
        if (!is_known) {
            try_each_element(&s, i, uniform);
        } else if ((offset - uniform->storage) / 4 < (uint32_t)uniform->array_size) {
            run(&s, i, (offset - uniform->storage) / 4, results);
            return;
        }
    }
    require(l->m, !is_known, "the image comes from no uniform");
    memcpy(results, tsr_spirv_load_cells(l, s.cells, 4), 4 * sizeof *results);
}
