/* Lists uniform blocks and storage blocks, and their members, as their decorations lay them out. */
#include "compiler/spirv/link/linker.h"

struct lister {
    struct linker *linker;
    const struct module *m;
    enum tsr_interface interface;
    struct tsr_program_resource block;
    struct tsr_program_resource shared; /* what the parts of one member have in common */
};

bool tsr_spirv_is_storage_block(const struct variable *variable)
{
    return variable->storage == SpvStorageClassStorageBuffer ||
           has_decoration(tsr_spirv_without_arrays(variable->type)->decorations,
                          DECORATION_BUFFER_BLOCK);
}

static uint32_t stride_of(const struct type *array)
{
    return array->decorations->values[DECORATION_ARRAY_STRIDE];
}

/* The bytes from a value's start to the end of its last scalar. A runtime array has one element. */
static uint64_t extent_of(const struct module *m, const struct type *type,
                          const struct decorations *member)
{
    const struct tsr_data_type *shape = type->shape;
    uint64_t extent = 4 * (uint64_t)type->words;

    tsr_session_spend(m->session, 1);
    if (type->kind == TYPE_ARRAY) {
        require(m, stride_of(type) && stride_of(type) % 4 == 0,
                "an array in a block needs a stride that is a multiple of 4");
        extent = (uint64_t)(TSR_MAX(type->length, 1) - 1) * stride_of(type) +
                 extent_of(m, type->element, member);
    } else if (type->kind == TYPE_MATRIX) {
        uint32_t stride = member->values[DECORATION_MATRIX_STRIDE];
        uint64_t vectors =
            has_decoration(member, DECORATION_ROW_MAJOR) ? shape->rows : shape->columns;

        require(m, stride && stride % 4 == 0,
                "a matrix in a block needs a stride that is a multiple of 4");
        extent = (vectors - 1) * stride + extent / vectors;
    } else if (type->kind == TYPE_STRUCT) {
        extent = 0;
        for (const struct member *part = type->members; part < type->members + type->length;
             part++) {
            uint64_t offset = part->decorations.values[DECORATION_OFFSET];
            uint64_t end = offset + extent_of(m, part->type, &part->decorations);

            require(m, has_decoration(&part->decorations, DECORATION_OFFSET) && offset % 4 == 0,
                    "a member of a block needs an offset that is a multiple of 4");
            extent = TSR_MAX(extent, end);
        }
    }
    require(m, extent <= INT32_MAX - 15, "a block is larger than any buffer");
    return extent;
}

static void list_leaf(struct lister *lister, const struct type *type,
                      const struct decorations *member, uint32_t offset)
{
    struct tsr_program_resource leaf = tsr_spirv_resource_of(type);
    bool is_matrix = leaf.type->columns > 1;

    leaf.block = lister->shared.block;
    leaf.top_level_array_size = lister->shared.top_level_array_size;
    leaf.top_level_array_stride = lister->shared.top_level_array_stride;
    leaf.offset = (int32_t)offset;
    leaf.array_stride = leaf.is_array ? (int32_t)stride_of(type) : 0;
    leaf.matrix_stride = is_matrix ? (int32_t)member->values[DECORATION_MATRIX_STRIDE] : 0;
    leaf.is_row_major = is_matrix && has_decoration(member, DECORATION_ROW_MAJOR);
    tsr_add_member(&lister->linker->out, &lister->block,
                   tsr_add_resource(&lister->linker->out, lister->interface, &leaf));
}

static void list_parts(struct lister *lister, const struct type *type,
                       const struct decorations *member, uint32_t offset)
{
    /* As much as listing a resource takes. */
    tsr_session_spend(lister->m->session, sizeof(struct tsr_program_resource));
    if (is_leaf(type)) {
        list_leaf(lister, type, member, offset);
        return;
    }
    for (uint32_t i = 0; i < type->length; i++) {
        const struct decorations *own =
            type->kind == TYPE_STRUCT ? &type->members[i].decorations : member;

        list_parts(lister, part_type(type, i), own,
                   offset + (type->kind == TYPE_STRUCT ? own->values[DECORATION_OFFSET]
                                                       : i * stride_of(type)));
    }
}

/* Of an array of aggregates at the top of a storage block, only the first element is listed. */
static void list_member(struct lister *lister, const struct member *member)
{
    const struct type *type = member->type;
    bool is_cut = lister->interface == TSR_INTERFACE_BUFFER_VARIABLE && type->kind == TYPE_ARRAY &&
                  !is_leaf(type);

    lister->shared.top_level_array_size = is_cut ? (int32_t)type->length : 1;
    lister->shared.top_level_array_stride = is_cut ? (int32_t)stride_of(type) : 0;
    list_parts(lister, is_cut ? type->element : type, &member->decorations,
               member->decorations.values[DECORATION_OFFSET]);
}

void tsr_spirv_list_block(struct linker *linker, struct module *m, struct shared_resource *block)
{
    const struct variable *variable = block->variable;
    const struct type *type = tsr_spirv_without_arrays(variable->type);
    bool is_storage = tsr_spirv_is_storage_block(variable);
    enum tsr_interface blocks =
        is_storage ? TSR_INTERFACE_STORAGE_BLOCK : TSR_INTERFACE_UNIFORM_BLOCK;
    struct lister lister = { linker, m, block->interface,
                             .block = tsr_plain_resource(NULL, TSR_NO_TYPE) };
    uint32_t binding = variable->decorations->values[DECORATION_BINDING];

    require(m, type->kind == TYPE_STRUCT && !type->holds_opaque,
            "a block must be a structure of numbers");
    block->home.kind = is_storage ? HOME_STORAGE_BLOCK : HOME_UNIFORM_BLOCK;
    block->home.buffer_count = tsr_spirv_element_count(variable->type);
    block->first_block = linker->out.program->interfaces[blocks].count;
    tsr_check_link_limit(&linker->out, (uint64_t)binding + block->home.buffer_count,
                         "the bindings of blocks",
                         is_storage ? TSR_MAX_STORAGE_BUFFERS : TSR_MAX_UNIFORM_BUFFERS);
    lister.shared.block = (int32_t)block->first_block;
    lister.block.size = (int32_t)tsr_round_up(extent_of(m, type, NULL), 16);
    for (uint32_t i = 0; i < type->length; i++)
        list_member(&lister, &type->members[i]);
    for (uint32_t i = 0; i < block->home.buffer_count; i++) {
        lister.block.binding = (int32_t)(binding + i);
        tsr_add_resource(&linker->out, blocks, &lister.block);
    }
}
