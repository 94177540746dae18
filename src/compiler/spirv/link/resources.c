/* Lists the uniforms, blocks and counters that the code uses, and binds them to its stage. */
#include "compiler/spirv/link/linker.h"

struct tsr_program_resource tsr_spirv_resource_of(const struct type *leaf)
{
    struct tsr_program_resource resource =
        tsr_plain_resource(NULL, tsr_spirv_without_arrays(leaf)->shape);

    resource.is_array = leaf->kind == TYPE_ARRAY;
    resource.array_size = resource.is_array ? (int32_t)leaf->length : 1;
    return resource;
}

static struct tsr_resource_list *list_of(const struct linker *linker, enum tsr_interface interface)
{
    return &linker->out.program->interfaces[interface];
}

/* The default block and counters */

static uint32_t counter_buffer_at(struct linker *linker, uint32_t binding)
{
    const struct tsr_resource_list *list = list_of(linker, TSR_INTERFACE_COUNTER_BUFFER);
    struct tsr_program_resource buffer = tsr_plain_resource(NULL, TSR_NO_TYPE);

    tsr_check_link_limit(&linker->out, (uint64_t)binding + 1, "the bindings of atomic counters",
                         TSR_MAX_COUNTER_BUFFERS);
    buffer.binding = (int32_t)binding;
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].binding == buffer.binding)
            return i;
    }
    return tsr_add_resource(&linker->out, TSR_INTERFACE_COUNTER_BUFFER, &buffer);
}

static void list_counter(struct linker *linker, struct tsr_program_resource counter,
                         uint32_t binding, uint32_t offset)
{
    uint64_t end = offset + sizeof(uint32_t) * (uint64_t)counter.array_size;

    tsr_check_link_limit(&linker->out, end, "the bytes of an atomic counter buffer",
                         TSR_MAX_COUNTER_BUFFER_BYTES);
    counter.type = TSR_ATOMIC_COUNTER_TYPE;
    counter.buffer = (int32_t)counter_buffer_at(linker, binding);
    counter.offset = (int32_t)offset;
    counter.array_stride = counter.is_array ? sizeof(uint32_t) : 0;
    counter.matrix_stride = 0;

    struct tsr_program_resource *buffer =
        &list_of(linker, TSR_INTERFACE_COUNTER_BUFFER)->items[counter.buffer];

    buffer->size = TSR_MAX(buffer->size, (int32_t)end);
    tsr_add_member(&linker->out, buffer,
                   tsr_add_resource(&linker->out, TSR_INTERFACE_UNIFORM, &counter));
}

static void list_parts(struct linker *linker, const struct shared_resource *resource,
                       const struct type *type, uint32_t offset)
{
    const struct variable *variable = resource->variable;

    tsr_session_spend(linker->session, 1);
    if (!is_leaf(type)) {
        for (uint32_t i = 0; i < type->length; i++)
            list_parts(linker, resource, part_type(type, i), offset + 4 * part_first_word(type, i));
        return;
    }

    struct tsr_program_resource uniform = tsr_spirv_resource_of(type);

    if (variable->storage == SpvStorageClassAtomicCounter) {
        list_counter(linker, uniform, variable->decorations->values[DECORATION_BINDING], offset);
        return;
    }
    uniform.storage = offset;
    tsr_add_resource(&linker->out, TSR_INTERFACE_UNIFORM, &uniform);
}

static void list_uniform(struct linker *linker, struct module *m, struct shared_resource *resource)
{
    const struct variable *variable = resource->variable;

    tsr_check_link_limit(&linker->out, variable->type->words, "the components of one uniform",
                         TSR_MAX_UNIFORM_COMPONENTS);
    if (variable->storage == SpvStorageClassAtomicCounter) {
        resource->home.kind = HOME_MEMORY;
        resource->home.base = variable->decorations->values[DECORATION_OFFSET];
        require(m,
                tsr_spirv_without_arrays(variable->type)->shape ==
                        TSR_NUMERIC_TYPE(TSR_SCALAR_UINT, 1, 1) &&
                    resource->home.base % 4 == 0,
                "an atomic counter is an unsigned integer, at a multiple of 4");
    } else {
        resource->home.kind = HOME_DEFAULT_BLOCK;
        resource->home.base = tsr_allocate_uniform(&linker->out, variable->type->words);
    }
    resource->home.buffer_count = 1;
    list_parts(linker, resource, variable->type, resource->home.base);
}

/* Any stage's declaration may be the one that has the initializer or the binding. */
static void set_initial_values(struct linker *linker, struct module *m,
                               const struct variable *variable, const struct home *home)
{
    const struct tsr_program_resource *part =
        list_of(linker, TSR_INTERFACE_UNIFORM)->items + home->first_resource;
    const uint32_t *initial =
        variable->initializer ? tsr_spirv_id(m, variable->initializer)->words : NULL;
    uint32_t *words = linker->out.program->default_block + home->base / 4;
    uint64_t unit = variable->decorations->values[DECORATION_BINDING];

    for (uint32_t i = 0; i < variable->type->words; i++) {
        if (home->base + 4 * i == part->storage + 4 * part->array_size * tsr_type_words(part->type))
            part++;
        if (!tsr_is_opaque(part->type) && initial)
            words[i] = initial[i] & (part->type->scalar == TSR_SCALAR_BOOL ? 1 : ~0u);
        if (tsr_is_opaque(part->type) && has_decoration(variable->decorations, DECORATION_BINDING))
            words[i] = tsr_checked_unit(&linker->out, part->type, unit++);
    }
}

/* Matching */

static bool is_block(const struct variable *variable)
{
    return variable->storage == SpvStorageClassUniform ||
           variable->storage == SpvStorageClassStorageBuffer;
}

static bool agree_on(const struct variable *a, const struct variable *b, enum decoration which)
{
    return a->decorations->values[which] == b->decorations->values[which];
}

static bool has_location(const struct variable *variable)
{
    return variable->storage == SpvStorageClassUniformConstant &&
           has_decoration(variable->decorations, DECORATION_LOCATION);
}

static bool is_same(struct linker *linker, const struct variable *a, const struct variable *b)
{
    bool has_same_type = a->type->signature == b->type->signature &&
                         a->type->words == b->type->words &&
                         tsr_spirv_element_count(a->type) == tsr_spirv_element_count(b->type);

    if (has_location(a) && has_location(b) && agree_on(a, b, DECORATION_LOCATION)) {
        if (!has_same_type)
            tsr_fail_link(&linker->out, "the uniforms at location %u have different types",
                          a->decorations->values[DECORATION_LOCATION]);
        return true;
    }
    if (!has_same_type || has_location(a) || has_location(b) || !agree_on(a, b, DECORATION_BINDING))
        return false;
    if (is_block(a) && is_block(b))
        return tsr_spirv_is_storage_block(a) == tsr_spirv_is_storage_block(b);
    if (a->storage == SpvStorageClassAtomicCounter)
        return b->storage == a->storage && agree_on(a, b, DECORATION_OFFSET);
    return a->storage == b->storage && a->type->holds_opaque &&
           has_decoration(a->decorations, DECORATION_BINDING) &&
           has_decoration(b->decorations, DECORATION_BINDING);
}

static struct shared_resource *find_or_list(struct linker *linker, struct module *m,
                                            const struct variable *variable)
{
    tsr_session_spend(m->session, linker->resources.count);
    for (size_t i = 0; i < linker->resources.count; i++) {
        if (is_same(linker, linker->resources.items[i]->variable, variable))
            return linker->resources.items[i];
    }

    struct shared_resource *resource = allocate(m, 1, sizeof *resource);

    resource->variable = variable;
    resource->interface = is_block(variable) && tsr_spirv_is_storage_block(variable)
                              ? TSR_INTERFACE_BUFFER_VARIABLE
                              : TSR_INTERFACE_UNIFORM;
    resource->home.first_resource = list_of(linker, resource->interface)->count;
    (is_block(variable) ? tsr_spirv_list_block : list_uniform)(linker, m, resource);
    resource->home.resource_count =
        list_of(linker, resource->interface)->count - resource->home.first_resource;
    LIST_APPEND(m->session, linker->resources, resource);
    return resource;
}

/* Binding */

static unsigned bind_once(struct linker *linker, enum tsr_stage stage, enum tsr_binding_kind kind,
                          struct tsr_bound_resource wanted)
{
    const struct tsr_binding_map *map = &linker->out.program->stages[stage].bindings[kind];

    for (unsigned i = 0; i < map->count; i++) {
        if (map->items[i].resource == wanted.resource && map->items[i].element == wanted.element)
            return i;
    }
    return tsr_bind_resource(&linker->out, stage, kind, wanted);
}

unsigned tsr_spirv_bind_opaque(struct linker *linker, enum tsr_stage stage, uint32_t uniform,
                               uint32_t element)
{
    bool is_image =
        list_of(linker, TSR_INTERFACE_UNIFORM)->items[uniform].type->scalar == TSR_SCALAR_IMAGE;

    return bind_once(linker, stage, is_image ? TSR_BINDING_IMAGE : TSR_BINDING_SAMPLER,
                     (struct tsr_bound_resource){ uniform, element });
}

/* Returns the stage's index for the first of them. The others follow it. */
static unsigned bind_buffers(struct linker *linker, enum tsr_stage stage,
                             enum tsr_binding_kind kind, uint32_t first, uint32_t count)
{
    static const enum tsr_interface interfaces[TSR_BINDING_KIND_COUNT] = {
        [TSR_BINDING_UNIFORM_BLOCK] = TSR_INTERFACE_UNIFORM_BLOCK,
        [TSR_BINDING_STORAGE_BLOCK] = TSR_INTERFACE_STORAGE_BLOCK,
        [TSR_BINDING_COUNTER_BUFFER] = TSR_INTERFACE_COUNTER_BUFFER,
    };

    for (uint32_t i = first; i < first + count; i++) {
        list_of(linker, interfaces[kind])->items[i].stages |= 1u << stage;
        bind_once(linker, stage, kind, (struct tsr_bound_resource){ .resource = i });
    }
    return bind_once(linker, stage, kind, (struct tsr_bound_resource){ .resource = first });
}

static unsigned bind_counters(struct linker *linker, enum tsr_stage stage,
                              const struct variable *variable)
{
    uint32_t buffer = counter_buffer_at(linker, variable->decorations->values[DECORATION_BINDING]);

    linker->stages[stage]->counters += variable->type->words;
    tsr_check_link_limit(&linker->out, linker->stages[stage]->counters,
                         "the atomic counters of one stage", TSR_MAX_STAGE_COUNTERS);
    return bind_buffers(linker, stage, TSR_BINDING_COUNTER_BUFFER, buffer, 1);
}

struct home tsr_spirv_link_resource(struct linker *linker, struct module *m,
                                    const struct variable *variable)
{
    const struct shared_resource *resource = find_or_list(linker, m, variable);
    struct home home = resource->home;

    tsr_session_spend(m->session, home.resource_count);
    for (uint32_t i = 0; i < home.resource_count; i++)
        list_of(linker, resource->interface)->items[home.first_resource + i].stages |= 1u
                                                                                       << m->stage;
    if (home.kind == HOME_UNIFORM_BLOCK) {
        home.first_buffer =
            TSR_CONSTANTS_BLOCK0 + bind_buffers(linker, m->stage, TSR_BINDING_UNIFORM_BLOCK,
                                                resource->first_block, home.buffer_count);
    } else if (home.kind == HOME_STORAGE_BLOCK) {
        home.first_buffer =
            TSR_MEMORY_STORAGE0 + bind_buffers(linker, m->stage, TSR_BINDING_STORAGE_BLOCK,
                                               resource->first_block, home.buffer_count);
    } else if (home.kind == HOME_MEMORY) {
        home.first_buffer = TSR_MEMORY_COUNTERS0 + bind_counters(linker, m->stage, variable);
    } else if (home.resource_count) {
        tsr_count_uniform(&linker->out, m->stage, variable->type->words);
        set_initial_values(linker, m, variable, &home);
    }
    return home;
}

/* Locations */

static uint64_t locations_in(const struct module *m, const struct type *type)
{
    uint64_t count = 0;

    tsr_session_spend(m->session, 1);
    if (type->kind != TYPE_STRUCT)
        return type->kind == TYPE_ARRAY ? type->length * locations_in(m, type->element) : 1;
    for (uint32_t i = 0; i < type->length; i++)
        count += locations_in(m, type->members[i].type);
    return count;
}

/* Setting an inactive uniform is no error. It may belong to another entry point, and so overlap. */
static void reserve_inactive(struct linker *linker, const struct module *m)
{
    const struct tsr_resource_list *list = list_of(linker, TSR_INTERFACE_UNIFORM);

    for (size_t i = 0; i < m->globals.count; i++) {
        const struct variable *variable = m->globals.items[i];
        uint64_t at = variable->decorations->values[DECORATION_LOCATION];

        if (variable->home || !has_location(variable))
            continue;
        for (uint64_t end = at + locations_in(m, variable->type); at < end; at++) {
            tsr_session_spend(m->session, 1);
            if (at >= list->location_count || !list->locations[at].is_reserved)
                tsr_reserve_locations(&linker->out, TSR_INTERFACE_UNIFORM, "", at, 1);
        }
    }
}

static void locate(struct linker *linker, const struct shared_resource *uniform, bool reserves)
{
    const struct variable *variable = uniform->variable;
    uint32_t at = variable->decorations->values[DECORATION_LOCATION];

    for (uint32_t i = 0;
         uniform->home.kind == HOME_DEFAULT_BLOCK && i < uniform->home.resource_count; i++) {
        uint32_t index = uniform->home.first_resource + i;
        uint32_t count = list_of(linker, TSR_INTERFACE_UNIFORM)->items[index].array_size;

        if (!reserves)
            tsr_assign_locations(&linker->out, TSR_INTERFACE_UNIFORM, index,
                                 has_location(variable) ? (int)at : -1);
        else if (has_location(variable))
            tsr_reserve_locations(&linker->out, TSR_INTERFACE_UNIFORM,
                                  tsr_session_format(linker->session, "%%%u", variable->id), at,
                                  count);
        at += count;
    }
}

void tsr_spirv_locate_uniforms(struct linker *linker)
{
    for (size_t i = 0; i < linker->resources.count; i++)
        locate(linker, linker->resources.items[i], true);
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        if (linker->stages[stage])
            reserve_inactive(linker, &linker->stages[stage]->module);
    }
    for (size_t i = 0; i < linker->resources.count; i++)
        locate(linker, linker->resources.items[i], false);
}
