/* Lays out uniform blocks and storage blocks, lists them for the API, and binds them to stages. */
#include "compiler/glsl/link/linker.h"

struct block_kind {
    enum tsr_interface blocks, members;
    enum tsr_binding_kind binding;
    uint8_t first_buffer; /* as the IR counts them */
    uint32_t most_bytes;
    const char *size_limit;
};

static const struct block_kind *kind_of(const struct block *block)
{
    static const struct block_kind uniform = {
        TSR_INTERFACE_UNIFORM_BLOCK, TSR_INTERFACE_UNIFORM,       TSR_BINDING_UNIFORM_BLOCK,
        TSR_CONSTANTS_BLOCK0,        TSR_MAX_UNIFORM_BLOCK_BYTES, "a uniform block's size in bytes",
    };
    static const struct block_kind storage = {
        TSR_INTERFACE_STORAGE_BLOCK, TSR_INTERFACE_BUFFER_VARIABLE,
        TSR_BINDING_STORAGE_BLOCK,   TSR_MEMORY_STORAGE0,
        TSR_MAX_STORAGE_BLOCK_BYTES, "a storage block's size in bytes",
    };

    return block->storage == STORAGE_BUFFER ? &storage : &uniform;
}

/* Gives the stage a buffer for each element of a block, of which `first` is listed first. */
static void bind_block(struct linker *linker, struct stage *stage, const struct block *block,
                       uint32_t first)
{
    const struct block_kind *kind = kind_of(block);
    uint32_t count = tsr_glsl_element_count(block->dimensions);
    uint8_t *buffers = tsr_session_scratch(linker->session, count, 1);

    for (uint32_t i = 0; i < count; i++)
        buffers[i] = kind->first_buffer +
                     tsr_bind_resource(&linker->out, stage->linked.stage, kind->binding,
                                       (struct tsr_bound_resource){ .resource = first + i });
    for (size_t i = 0; i < block->members.count; i++)
        tsr_glsl_find_member(linker, &stage->globals, block->members.items[i])->global.buffers =
            buffers;
}

static struct merged *member_of(struct linker *linker, const struct block *block, size_t index)
{
    return tsr_glsl_find_member(linker, tsr_glsl_program_names(linker, block->storage),
                                block->members.items[index]);
}

/* An array that runs to the end of the buffer counts as one element. */
static void place_member(struct linker *linker, const struct block_kind *kind,
                         struct merged *member, uint64_t *end)
{
    const struct type *type = member->global.type;

    member->global.offset = tsr_glsl_place_member(end, type, &member->qualifiers);
    if (tsr_glsl_is_unsized(type))
        *end += tsr_glsl_array_stride(type->element, tsr_glsl_member_layout(&member->qualifiers));
    tsr_check_link_limit(&linker->out, *end, kind->size_limit, kind->most_bytes);
}

static void list_members(struct linker *linker, const struct block *block,
                         struct tsr_program_resource *listed)
{
    const struct block_kind *kind = kind_of(block);
    const struct tsr_resource_list *lists = linker->out.program->interfaces;
    size_t first = lists[kind->members].count;
    uint64_t end = 0;

    for (size_t i = 0; i < block->members.count; i++) {
        struct merged *member = member_of(linker, block, i);
        const char *name = tsr_glsl_declaration(member)->name;

        place_member(linker, kind, member, &end);
        if (block->instance_name)
            name = tsr_session_format(linker->session, "%s.%s", block->name, name);
        tsr_glsl_list_variable(linker, member, name, (int)lists[kind->blocks].count);
    }
    for (size_t i = first; i < lists[kind->members].count; i++)
        tsr_add_member(&linker->out, listed, i);
    listed->size = TSR_MIN(tsr_round_up(end, sizeof(float[4])), INT32_MAX);
}

/* Only a packed block may be dropped for being unused. */
static void list_block(struct linker *linker, const struct block *block)
{
    enum tsr_interface interface = kind_of(block)->blocks;
    struct tsr_program_resource listed = tsr_plain_resource(block->name, TSR_NO_TYPE);
    uint32_t first = linker->out.program->interfaces[interface].count;

    for (size_t i = 0; i < block->members.count; i++)
        listed.stages |= member_of(linker, block, i)->stages;
    if (!listed.stages && (block->qualifiers.flags & QUALIFIER_PACKED))
        return;
    list_members(linker, block, &listed);
    for (uint32_t i = 0; i < tsr_glsl_element_count(block->dimensions); i++) {
        listed.name = tsr_glsl_element_name(linker->session, block->name, block->dimensions, i);
        if (block->qualifiers.flags & QUALIFIER_BINDING)
            listed.binding = block->qualifiers.binding + i;
        tsr_add_resource(&linker->out, interface, &listed);
    }
    for (unsigned rest = listed.stages; rest; rest &= rest - 1)
        bind_block(linker, &linker->stages[tsr_first_stage(rest)], block, first);
}

/* From ES 3.1 on, a stage's limits also count the active blocks that it declares and never uses. */
static void check_declared_blocks(struct linker *linker, struct stage *stage)
{
    uint64_t uniform = 0, storage = 0;

    for (size_t i = 0; i < linker->blocks.count; i++) {
        const struct block *block = *linker->blocks.items[i];

        if (!(block->qualifiers.flags & QUALIFIER_PACKED) &&
            tsr_glsl_find_member(linker, &stage->globals, block->members.items[0]))
            *(block->storage == STORAGE_BUFFER ? &storage : &uniform) +=
                tsr_glsl_element_count(block->dimensions);
    }
    tsr_check_link_limit(&linker->out, uniform, "the uniform blocks of one stage",
                         TSR_MAX_STAGE_UNIFORM_BLOCKS);
    tsr_check_link_limit(&linker->out, storage, "the storage blocks of one stage",
                         TSR_MAX_STAGE_STORAGE_BLOCKS);
}

void tsr_glsl_link_buffer_blocks(struct linker *linker)
{
    for (int i = 0; linker->is_es && linker->version >= 310 && i < TSR_STAGE_COUNT; i++)
        check_declared_blocks(linker, &linker->stages[i]);
    for (size_t i = 0; i < linker->blocks.count; i++)
        list_block(linker, *linker->blocks.items[i]);
}
