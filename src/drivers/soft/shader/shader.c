/* The life of a shader object. */
#include "drivers/driver.h"
#include "drivers/soft/shader/translate.h"
#include "util/memory.h"

struct tsr_shader *tsr_shader_create_at(const struct tsr_ir_shader *ir, enum tsr_isa isa)
{
    struct tsr_shader *shader = TSR_NEW(struct tsr_shader);
    struct tsr_plan plan;

    if (!shader)
        return NULL;
    atomic_init(&shader->references, 1);
    shader->stage = ir->stage;
    shader->isa = isa;
    shader->layout = ir->layout;
    shader->usage = ir->usage;
    if (!tsr_plan_make(&plan, ir) || !tsr_translate_uniforms(shader, &plan) ||
        !tsr_translate_steps(shader, &plan)) {
        tsr_shader_unref(shader);
        shader = NULL;
    }
    tsr_plan_free(&plan);
    return shader;
}

struct tsr_shader *tsr_shader_create(const struct tsr_ir_shader *ir)
{
    return tsr_shader_create_at(ir, tsr_isa_in_use());
}

struct tsr_shader *tsr_shader_ref(struct tsr_shader *shader)
{
    if (shader)
        atomic_fetch_add_explicit(&shader->references, 1, memory_order_relaxed);
    return shader;
}

void tsr_shader_unref(struct tsr_shader *shader)
{
    if (!shader || atomic_fetch_sub_explicit(&shader->references, 1, memory_order_acq_rel) != 1)
        return;
    free(shader->constants);
    free(shader->loads);
    free(shader->uniform_steps);
    free(shader->steps);
    free(shader->textures);
    free(shader);
}

const struct tsr_ir_usage *tsr_shader_usage(const struct tsr_shader *shader)
{
    return &shader->usage;
}

const struct tsr_ir_layout *tsr_shader_layout(const struct tsr_shader *shader)
{
    return &shader->layout;
}

const struct tsr_shader_ports *tsr_shader_ports(const struct tsr_shader *shader)
{
    return &shader->ports;
}

size_t tsr_shader_step_count(const struct tsr_shader *shader)
{
    return shader->step_count;
}

bool tsr_shader_sees_input_bits(const struct tsr_shader *shader)
{
    return shader->sees_input_bits;
}
