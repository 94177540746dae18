/* Declarations of interface blocks. */
#include "compiler/glsl/check/checker.h"

#include <string.h>

struct block *tsr_glsl_new_block(struct checker *c, const char *name, enum storage storage,
                                 const struct declarator *instance)
{
    struct block *block = tsr_glsl_kept(c->session, 1, sizeof *block);

    block->name = tsr_glsl_keep_text(c->session, name);
    block->instance_name =
        instance->name ? tsr_glsl_keep_text(c->session, instance->name->text) : NULL;
    block->storage = storage;
    block->qualifiers = instance->qualifiers;
    block->is_array = instance->type->base == BASE_ARRAY;
    block->length = instance->type->length;
    if (storage == STORAGE_UNIFORM)
        block->qualifiers.flags =
            tsr_glsl_inherit_layout(block->qualifiers.flags, c->block_defaults);
    LIST_APPEND_KEPT(c->session, c->unit->blocks, block);
    return block;
}

struct variable *tsr_glsl_add_member(struct checker *c, struct block *block,
                                     const struct declarator *member)
{
    struct variable *variable = tsr_glsl_new_variable(c, block->storage, member);

    variable->block = block;
    variable->qualifiers.flags = tsr_glsl_inherit_layout(
        variable->qualifiers.flags & ~QUALIFIERS_STORAGE, block->qualifiers.flags);
    if (block->is_array && block->storage != STORAGE_UNIFORM)
        variable->type = tsr_glsl_array_type(c->session, variable->type, block->length);
    tsr_glsl_size_geometry_input(c, variable);
    LIST_APPEND_KEPT(c->session, block->members, variable);
    tsr_glsl_member(c, block, variable->name)->meaning = variable;
    return variable;
}

static enum storage check_uniform_block(struct checker *c, const struct declarator *instance)
{
    tsr_glsl_require(c, FEATURE_UNIFORM_BLOCKS, "a uniform block");
    if (instance->name)
        tsr_glsl_require(c, FEATURE_150, "a block's instance name");
    tsr_glsl_allow_qualifiers(c, &instance->qualifiers,
                              QUALIFIER_UNIFORM | QUALIFIERS_PACKING | QUALIFIERS_MATRIX |
                                  QUALIFIER_BINDING,
                              "a uniform block");
    tsr_glsl_check_binding(c, &instance->qualifiers, tsr_glsl_element_count(instance->type),
                           TSR_GLSL_MAX_UNIFORM_BUFFER_BINDINGS);
    if (tsr_glsl_is_unsized(instance->type))
        tsr_glsl_fail(c->session, "an array of uniform blocks needs a size");
    return STORAGE_UNIFORM;
}

static enum storage check_block(struct checker *c, const struct declarator *instance)
{
    enum storage storage = tsr_glsl_storage_of(c, &instance->qualifiers);
    enum tsr_stage stage = c->unit->stage;
    bool is_per_vertex = stage == TSR_STAGE_GEOMETRY && storage == STORAGE_INPUT;

    if (instance->qualifiers.precision)
        tsr_glsl_fail(c->session, "a block cannot have a precision");
    if (storage == STORAGE_UNIFORM)
        return check_uniform_block(c, instance);
    if (storage != STORAGE_INPUT && storage != STORAGE_OUTPUT)
        tsr_glsl_fail(c->session, "a block must be 'uniform', 'in' or 'out'");
    tsr_glsl_require(c, FEATURE_DESKTOP_150, "a block of inputs or outputs");
    tsr_glsl_allow_qualifiers(c, &instance->qualifiers, QUALIFIERS_DIRECTION, "a block");
    if (stage == (storage == STORAGE_INPUT ? TSR_STAGE_VERTEX : TSR_STAGE_FRAGMENT))
        tsr_glsl_fail(c->session, "vertex inputs and fragment outputs cannot be in blocks");
    if (is_per_vertex && instance->type->base != BASE_ARRAY)
        tsr_glsl_fail(c->session, "the geometry stage's input blocks must be arrays");
    return storage;
}

static void check_member(struct checker *c, enum storage storage, const struct declarator *instance,
                         struct declarator *member)
{
    unsigned own = instance->qualifiers.flags & QUALIFIERS_STORAGE;

    c->session->at = member->at;
    tsr_glsl_allow_qualifiers(
        c, &member->qualifiers,
        own | (storage == STORAGE_UNIFORM ? QUALIFIERS_MATRIX : QUALIFIERS_VARYING),
        "a member of this block");
    tsr_glsl_settle_precision(c, member);
    if (member->type->holds & HOLDS(BASE_SAMPLER))
        tsr_glsl_fail(c->session, "a block cannot hold samplers");
    if (tsr_glsl_is_unsized(member->type) && c->language->is_es)
        tsr_glsl_fail(c->session, "the member '%s' needs a size", member->name->text);
    if (storage != STORAGE_UNIFORM)
        tsr_glsl_check_interface(c, storage, member);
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
        tsr_glsl_warn(c->session, "'%s' is also the name of its block", name->text);
        name->meaning = NULL;
    }
    return tsr_glsl_add_symbol(c, name, kind);
}

void tsr_glsl_declare_block(struct checker *c, struct name *name, const struct declarator *instance,
                            struct declarator_list *members)
{
    enum storage storage;
    struct block *block;

    c->session->at = instance->at;
    storage = check_block(c, instance);
    tsr_glsl_check_member_names(c, members);
    for (size_t i = 0; i < members->count; i++)
        check_member(c, storage, instance, &members->items[i]);

    c->session->at = instance->at;
    if (storage != STORAGE_UNIFORM && !strcmp(name->text, "gl_PerVertex")) {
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
        if (!instance->name)
            add_name_within(c, name, member->name, SYMBOL_VARIABLE)->variable = variable;
    }
}
