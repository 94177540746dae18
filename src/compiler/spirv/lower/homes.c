/* Gives each variable its storage, when the code first names it. */
#include <string.h>

#include "compiler/spirv/lower/lowering.h"

enum {
    /* Up to this size, choosing among the words is cheaper than a gather from memory. */
    MOST_WORDS_TO_CHOOSE_FROM = 8,
    /* A larger array serves all the calls of its function, to stay within the IR's limit. */
    MOST_WORDS_TO_DECLARE_AGAIN = 64,
};

static struct home constant_home(struct lowering *l, struct id *constant)
{
    struct tsr_program_builder *out = &l->linker->out;
    uint32_t count = constant->type->words;

    if (!constant->pooled_end) {
        uint32_t offset = tsr_allocate_constants(out, count);

        memcpy(out->program->default_block + offset / 4, constant->words, 4 * count);
        constant->pooled_end = offset + 4 * count;
    }
    return (struct home){ .kind = HOME_CONSTANT, .base = constant->pooled_end - 4 * count };
}

static struct home private_home(struct lowering *l, const struct variable *variable)
{
    uint32_t words = variable->type->words;

    if (!variable->is_indexed || words <= MOST_WORDS_TO_CHOOSE_FROM)
        return (struct home){ .kind = HOME_CELLS, .base = tsr_spirv_new_cells(l, words) };
    if (variable->stored_constant && !variable->is_written) {
        struct id *constant = tsr_spirv_id(l->m, variable->stored_constant);

        require(l->m, constant->type->words == words, "a stored value has the wrong type");
        return constant_home(l, constant);
    }
    if (variable->home && words > MOST_WORDS_TO_DECLARE_AGAIN)
        return *variable->home;
    return (struct home){ .kind = HOME_ARRAY, .base = tsr_ir_declare(l->b, words) };
}

static struct home shared_home(struct lowering *l, const struct variable *variable)
{
    struct tsr_ir_layout *layout = tsr_ir_layout(l->b);
    struct home home = { HOME_MEMORY, layout->shared_bytes, TSR_MEMORY_SHARED, .buffer_count = 1 };

    require(l->m, l->m->stage == TSR_STAGE_COMPUTE, "only the compute stage has shared memory");
    require(l->m, !variable->initializer, "shared memory cannot have an initializer");
    layout->shared_bytes += 4 * variable->type->words;
    tsr_check_link_limit(&l->linker->out, layout->shared_bytes, "the bytes of shared memory",
                         TSR_MAX_SHARED_BYTES);
    return home;
}

static struct home varying_home(struct lowering *l, const struct variable *variable)
{
    struct home home = { .kind = HOME_INPUT, .varying = variable->varying };

    if (!variable->varying)
        tsr_spirv_fail(l->m, "the entry point does not list %%%u", variable->id);
    if (variable->storage == SpvStorageClassOutput) {
        home.kind = HOME_OUTPUT;
        home.base = tsr_spirv_new_cells(l, variable->varying->type->words);
    }
    return home;
}

static struct home new_home(struct lowering *l, const struct variable *variable)
{
    switch (variable->storage) {
    case SpvStorageClassInput:
    case SpvStorageClassOutput:
        return varying_home(l, variable);
    case SpvStorageClassPrivate:
    case SpvStorageClassFunction:
        tsr_spirv_require_size(l->m, variable->type);
        return private_home(l, variable);
    case SpvStorageClassWorkgroup:
        return shared_home(l, variable);
    default:
        return tsr_spirv_link_resource(l->linker, l->m, variable);
    }
}

static void settle(struct lowering *l, struct variable *variable)
{
    struct home *home = allocate(l->m, 1, sizeof *home);

    *home = new_home(l, variable);
    variable->home = home;
}

static uint32_t outer_arrays(const struct variable *variable)
{
    uint32_t count = 0;

    if (variable->varying)
        return variable->varying->is_over_vertices;
    for (const struct type *type = variable->type;
         variable->home->kind >= HOME_UNIFORM_BLOCK && type->kind == TYPE_ARRAY;
         type = type->element)
        count++;
    return count;
}

struct value tsr_spirv_point_at(struct lowering *l, struct variable *variable)
{
    if (!variable->home)
        settle(l, variable);

    struct pointer pointer = {
        .place = { variable, variable->home, variable->type,
                   .outer_arrays = outer_arrays(variable) },
        .added = tsr_ir_bits(l->b, 0),
    };

    pointer.element = pointer.added;
    return tsr_spirv_pointer_value(l, &pointer);
}

void tsr_spirv_start_variable(struct lowering *l, struct variable *variable)
{
    settle(l, variable);
    if (!variable->initializer || variable->home->kind == HOME_CONSTANT)
        return;

    struct pointer pointer = tsr_spirv_as_pointer(l, tsr_spirv_point_at(l, variable));
    struct value value = tsr_spirv_value(l, variable->initializer);

    tsr_spirv_store(l, &pointer, value.words, value.count);
}
