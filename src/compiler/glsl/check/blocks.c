/* Declarations of interface blocks. */
#include "compiler/glsl/check/checker.h"

#include <string.h>

struct block *tsr_glsl_new_block(struct checker *c, const char *name, enum storage storage,
                                 const struct declarator *instance)
{
    struct block *block = tsr_session_kept(c->session, 1, sizeof *block);

    block->name = tsr_session_keep_text(c->session, name);
    block->instance_name =
        instance->name ? tsr_session_keep_text(c->session, instance->name->text) : NULL;
    block->storage = storage;
    block->qualifiers = instance->qualifiers;
    block->dimensions = instance->type;
    block->is_array = instance->type->base == BASE_ARRAY;
    tsr_glsl_complete_qualifiers(c, &block->qualifiers, &c->defaults[storage]);
    LIST_APPEND_KEPT(c->session, c->unit->blocks, block);
    return block;
}

struct variable *tsr_glsl_add_member(struct checker *c, struct block *block,
                                     const struct declarator *member)
{
    struct variable *variable = tsr_glsl_new_variable(c, block->storage, member);

    tsr_glsl_check_capture(c, member, block);
    variable->block = block;
    variable->qualifiers.flags &= ~QUALIFIERS_STORAGE;
    tsr_glsl_complete_qualifiers(c, &variable->qualifiers, &block->qualifiers);
    if (variable->qualifiers.stream != block->qualifiers.stream)
        tsr_session_fail(c->session, "'%s' must be in the stream of its block", variable->name);
    if (!tsr_glsl_is_in_buffer(block->storage))
        variable->type = tsr_glsl_array_like(c->session, block->dimensions, variable->type);
    tsr_glsl_size_per_vertex_array(c, variable);
    LIST_APPEND_KEPT(c->session, block->members, variable);
    tsr_glsl_member(c, block, variable->name)->meaning = variable;
    return variable;
}

static void check_buffer_block(struct checker *c, enum storage storage,
                               const struct declarator *instance)
{
    if (storage == STORAGE_UNIFORM) {
        tsr_glsl_require(c, FEATURE_UNIFORM_BLOCKS, "a uniform block");
        if (instance->name)
            tsr_glsl_require(c, FEATURE_150, "a block's instance name");
    }
    tsr_glsl_check_binding(c, &instance->qualifiers, tsr_glsl_element_count(instance->type),
                           storage == STORAGE_UNIFORM ? TSR_MAX_UNIFORM_BUFFERS
                                                      : TSR_MAX_STORAGE_BUFFERS);
    if (tsr_glsl_is_unsized(instance->type))
        tsr_session_fail(c->session, "an array of uniform or storage blocks needs a size");
}

static void check_varying_block(struct checker *c, enum storage storage,
                                const struct declarator *instance)
{
    enum tsr_stage stage = c->unit->stage;
    bool is_per_vertex = tsr_glsl_is_per_vertex(stage, storage, &instance->qualifiers);

    tsr_glsl_require(c, FEATURE_IO_BLOCKS, "a block of inputs or outputs");
    if (!(instance->qualifiers.flags & QUALIFIERS_DIRECTION))
        tsr_session_fail(c->session, "a block cannot be 'attribute' or 'varying'");
    if (stage == (storage == STORAGE_INPUT ? TSR_STAGE_VERTEX : TSR_STAGE_FRAGMENT))
        tsr_session_fail(c->session, "vertex inputs and fragment outputs cannot be in blocks");
    if (is_per_vertex && instance->type->base != BASE_ARRAY)
        tsr_session_fail(c->session,
                         "this block must be an array, with an element for each vertex");
    if (!is_per_vertex && c->language->is_es && tsr_glsl_is_unsized(instance->type))
        tsr_session_fail(c->session, "this array of blocks needs a size");
}

static enum storage check_block(struct checker *c, const struct declarator *instance)
{
    enum storage storage = tsr_glsl_storage_of(c, &instance->qualifiers);

    if (instance->qualifiers.precision)
        tsr_session_fail(c->session, "a block cannot have a precision");
    if (tsr_glsl_is_in_buffer(storage))
        check_buffer_block(c, storage, instance);
    else if (storage == STORAGE_INPUT || storage == STORAGE_OUTPUT)
        check_varying_block(c, storage, instance);
    else
        tsr_session_fail(c->session, "a block must be 'uniform', 'buffer', 'in' or 'out'");
    tsr_glsl_check_placement(c, SITE_BLOCK, storage, instance);
    tsr_glsl_check_inner_sizes(c, instance);
    tsr_glsl_check_value_size(c->session, instance->type);
    if (c->language->is_es && tsr_glsl_is_in_buffer(storage) &&
        tsr_glsl_is_array_of_arrays(instance->type))
        tsr_session_fail(c->session, "GLSL ES has no arrays of arrays of blocks");
    return storage;
}

static void check_member(struct checker *c, enum storage storage, const struct declarator *instance,
                         struct declarator *member, bool is_last)
{
    bool is_run_time_array = storage == STORAGE_BUFFER && is_last;

    c->session->at = member->at;
    tsr_glsl_allow_qualifiers(c, &member->qualifiers,
                              instance->qualifiers.flags | ~QUALIFIERS_STORAGE,
                              "a member of this block");
    tsr_glsl_check_placement(c, SITE_MEMBER, storage, member);
    tsr_glsl_settle_precision(c, member);
    if (member->type->holds & HOLDS_OPAQUE)
        tsr_session_fail(c->session, "a block cannot hold samplers, images or atomic counters");
    tsr_glsl_check_inner_sizes(c, member);
    if (tsr_glsl_is_unsized(member->type) && c->language->is_es && !is_run_time_array)
        tsr_session_fail(c->session, "the member '%s' needs a size", member->name->text);
    if (!tsr_glsl_is_in_buffer(storage))
        tsr_glsl_check_interface(c, SITE_MEMBER, storage, member);
}

/* `end` is where the members before it end. */
static void check_member_offset(struct checker *c, const struct variable *member, uint64_t *end)
{
    const struct qualifiers *qualifiers = &member->qualifiers;

    if ((qualifiers->flags & (QUALIFIER_OFFSET | QUALIFIER_ALIGN)) &&
        !(qualifiers->flags & (QUALIFIER_STD140 | QUALIFIER_STD430)))
        tsr_session_fail(c->session, "'offset' and 'align' need the layout std140 or std430");
    if ((qualifiers->align & (qualifiers->align - 1)) ||
        (member->block->qualifiers.align & (member->block->qualifiers.align - 1)))
        tsr_session_fail(c->session, "'align' must be a power of 2");
    if (qualifiers->flags & QUALIFIER_OFFSET) {
        uint32_t alignment = tsr_glsl_alignment(member->type, tsr_glsl_member_layout(qualifiers));

        if (qualifiers->offset % alignment)
            tsr_session_fail(c->session, "the offset of '%s' must be a multiple of %u",
                             member->name, alignment);
        if (qualifiers->offset < *end)
            tsr_session_fail(c->session,
                             "the offset of '%s' lies before the end of the member above it",
                             member->name);
    }
    tsr_glsl_place_member(end, member->type, qualifiers);
}

/* One name may serve a block of each interface, but nothing else. */
static void claim_name(struct checker *c, struct name *name, enum storage storage)
{
    struct symbol *symbol = name->meaning;

    if (!symbol || symbol->kind != SYMBOL_BLOCK_NAME || (symbol->interfaces >> storage & 1))
        symbol = tsr_glsl_add_symbol(c, name, SYMBOL_BLOCK_NAME);
    symbol->interfaces |= 1u << storage;
}

/* As in "uniform Light { ... } Light;". The block's own name has no use within the shader. */
static struct symbol *add_name_within(struct checker *c, struct name *block_name, struct name *name,
                                      enum symbol_kind kind)
{
    if (name == block_name && (kind != SYMBOL_INSTANCE || !c->language->is_es)) {
        tsr_session_warn(c->session, "'%s' is also the name of its block", name->text);
        name->meaning = NULL;
    }
    return tsr_glsl_add_symbol(c, name, kind);
}

void tsr_glsl_declare_block(struct checker *c, struct name *name, const struct declarator *instance,
                            struct declarator_list *members)
{
    enum storage storage;
    struct block *block;
    uint64_t end = 0;

    c->session->at = instance->at;
    storage = check_block(c, instance);
    tsr_glsl_check_member_names(c, members);
    for (size_t i = 0; i < members->count; i++)
        check_member(c, storage, instance, &members->items[i], i + 1 == members->count);
    if (!tsr_glsl_is_in_buffer(storage))
        tsr_glsl_check_member_locations(c, storage, instance, members);

    c->session->at = instance->at;
    if (!tsr_glsl_is_in_buffer(storage) &&
        !strcmp(name->text,
                c->unit->stage == TSR_STAGE_FRAGMENT ? "gl_PerFragment" : "gl_PerVertex")) {
        tsr_glsl_redeclare_per_vertex(c, instance, members);
        return;
    }
    claim_name(c, name, storage);
    block = tsr_glsl_new_block(c, name->text, storage, instance);
    if (instance->name)
        add_name_within(c, name, instance->name, SYMBOL_INSTANCE)->block = block;
    for (size_t i = 0; i < members->count; i++) {
        const struct declarator *member = &members->items[i];
        struct variable *variable = tsr_glsl_add_member(c, block, member);

        c->session->at = member->at;
        tsr_glsl_check_new_name(c, member->name);
        if (tsr_glsl_is_in_buffer(storage))
            check_member_offset(c, variable, &end);
        if (!instance->name)
            add_name_within(c, name, member->name, SYMBOL_VARIABLE)->variable = variable;
    }
}
