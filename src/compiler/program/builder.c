#include "compiler/program/builder.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "util/memory.h"

enum { MOST_RESOURCES = 1 << 20 }; /* in one interface; far above real use */

static const struct {
    const char *what;
    unsigned limit;
} stage_limits[TSR_BINDING_KIND_COUNT] = {
    [TSR_BINDING_SAMPLER] = { "the samplers of one stage", TSR_MAX_STAGE_SAMPLERS },
    [TSR_BINDING_IMAGE] = { "the images of one stage", TSR_MAX_STAGE_IMAGES },
    [TSR_BINDING_UNIFORM_BLOCK] = { "the uniform blocks of one stage",
                                    TSR_MAX_STAGE_UNIFORM_BLOCKS },
    [TSR_BINDING_STORAGE_BLOCK] = { "the storage blocks of one stage",
                                    TSR_MAX_STAGE_STORAGE_BLOCKS },
    [TSR_BINDING_COUNTER_BUFFER] = { "the atomic counter buffers of one stage",
                                     TSR_MAX_STAGE_COUNTER_BUFFERS },
};

void tsr_fail_link(struct tsr_program_builder *b, const char *format, ...)
{
    char message[512];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    b->fail(b->user, message);
}

void tsr_check_link_limit(struct tsr_program_builder *b, uint64_t amount, const char *what,
                          uint32_t limit)
{
    if (amount > limit)
        tsr_fail_link(b, "the limit on %s (%u) is exceeded", what, limit);
}

static void *checked(struct tsr_program_builder *b, void *memory)
{
    if (!memory)
        b->fail(b->user, NULL);
    return memory;
}

void tsr_begin_program(struct tsr_program_builder *b)
{
    b->program = checked(b, TSR_NEW(struct tsr_linked_program));
}

/*
 * An element of an array of blocks does not count as referenced by a stage that reads only others.
 * `used` has a bit for each index of the map. The elements of one array share their members.
 */
static void narrow_references(struct tsr_linked_program *program, enum tsr_stage stage,
                              enum tsr_binding_kind kind, enum tsr_interface interface,
                              uint32_t used)
{
    const struct tsr_binding_map *map = &program->stages[stage].bindings[kind];
    struct tsr_program_resource *blocks = program->interfaces[interface].items;

    for (unsigned i = 0; i < map->count; i++) {
        struct tsr_program_resource *block = &blocks[map->items[i].resource];

        for (unsigned k = 0; !(used >> i & 1) && block->members && k < map->count; k++) {
            if ((used >> k & 1) && blocks[map->items[k].resource].members == block->members)
                block->stages &= ~(1u << stage);
        }
    }
}

void tsr_finish_program(struct tsr_program_builder *b)
{
    struct tsr_linked_program *program = b->program;
    struct tsr_resource_list *buffers = &program->interfaces[TSR_INTERFACE_FEEDBACK_BUFFER];

    for (size_t i = 0; i < buffers->count; i++)
        buffers->items[i].size = program->stream_layout.strides[buffers->items[i].binding];
    for (unsigned rest = program->stage_set; rest; rest &= rest - 1) {
        enum tsr_stage stage = tsr_first_stage(rest);
        const struct tsr_ir_usage *usage = &program->stages[stage].shader->usage;

        narrow_references(program, stage, TSR_BINDING_UNIFORM_BLOCK, TSR_INTERFACE_UNIFORM_BLOCK,
                          usage->constant_buffers >> TSR_CONSTANTS_BLOCK0);
        narrow_references(program, stage, TSR_BINDING_STORAGE_BLOCK, TSR_INTERFACE_STORAGE_BLOCK,
                          usage->memories >> TSR_MEMORY_STORAGE0);
    }
    for (int interface = 0; interface < TSR_INTERFACE_COUNT; interface++) {
        if (!tsr_index_names(&program->interfaces[interface], &program->arena))
            b->fail(b->user, NULL);
    }
}

struct tsr_program_resource tsr_plain_resource(const char *name, const struct tsr_data_type *type)
{
    return (struct tsr_program_resource){
        .name = name ? name : "",
        .type = type,
        .array_size = 1,
        .location = -1,
        .location_stride = 1,
        .color_index = -1,
        .block = -1,
        .buffer = -1,
        .offset = -1,
        .array_stride = -1,
        .matrix_stride = -1,
        .top_level_array_size = 1,
    };
}

static void check_limits(struct tsr_program_builder *b, enum tsr_interface interface,
                         const struct tsr_program_resource *added)
{
    size_t count = b->program->interfaces[interface].count + 1;

    tsr_check_link_limit(b, count, "the resources of one interface", MOST_RESOURCES);
    if (interface == TSR_INTERFACE_UNIFORM_BLOCK) {
        tsr_check_link_limit(b, count, "the uniform blocks of a program",
                             TSR_MAX_COMBINED_UNIFORM_BLOCKS);
        tsr_check_link_limit(b, (uint32_t)added->size, "a uniform block's size in bytes",
                             TSR_MAX_UNIFORM_BLOCK_BYTES);
    } else if (interface == TSR_INTERFACE_STORAGE_BLOCK) {
        tsr_check_link_limit(b, count, "the storage blocks of a program",
                             TSR_MAX_COMBINED_STORAGE_BLOCKS);
    }
}

uint32_t tsr_add_resource(struct tsr_program_builder *b, enum tsr_interface interface,
                          const struct tsr_program_resource *resource)
{
    struct tsr_resource_list *list = &b->program->interfaces[interface];
    struct tsr_program_resource copy = *resource;

    check_limits(b, interface, &copy);
    copy.name = checked(b, tsr_arena_memdup(&b->program->arena, copy.name, strlen(copy.name) + 1));
    if (!tsr_reserve(&list->items, &list->capacity, list->count + 1, sizeof copy))
        b->fail(b->user, NULL);
    list->items[list->count] = copy;
    return list->count++;
}

void tsr_add_member(struct tsr_program_builder *b, struct tsr_program_resource *owner,
                    uint32_t member)
{
    size_t count = owner->member_count;

    /* The array is full whenever its length is a power of two. */
    if (!(count & (count - 1))) {
        size_t bytes = count * sizeof *owner->members;
        int32_t *grown =
            checked(b, tsr_arena_alloc(&b->program->arena, count ? 2 * bytes : sizeof *grown));

        owner->members = count ? memcpy(grown, owner->members, bytes) : grown;
    }
    owner->members[owner->member_count++] = member;
}

unsigned tsr_bind_resource(struct tsr_program_builder *b, enum tsr_stage stage,
                           enum tsr_binding_kind kind, struct tsr_bound_resource bound)
{
    struct tsr_binding_map *map = &b->program->stages[stage].bindings[kind];

    tsr_check_link_limit(b, map->count + 1, stage_limits[kind].what, stage_limits[kind].limit);
    map->items[map->count] = bound;
    return map->count++;
}

unsigned tsr_bind_opaque_uniform(struct tsr_program_builder *b, enum tsr_stage stage,
                                 uint32_t storage)
{
    const struct tsr_resource_list *uniforms = &b->program->interfaces[TSR_INTERFACE_UNIFORM];

    for (size_t i = 0; i < uniforms->count; i++) {
        const struct tsr_program_resource *uniform = &uniforms->items[i];
        enum tsr_scalar scalar = uniform->type->scalar;
        uint32_t element = (storage - uniform->storage) / sizeof(uint32_t);

        if ((scalar == TSR_SCALAR_SAMPLER || scalar == TSR_SCALAR_IMAGE) &&
            element < (uint32_t)uniform->array_size)
            return tsr_bind_resource(
                b, stage, scalar == TSR_SCALAR_IMAGE ? TSR_BINDING_IMAGE : TSR_BINDING_SAMPLER,
                (struct tsr_bound_resource){ i, element });
    }
    tsr_fail_link(b, "the %s stage uses a sampler or an image that is no uniform",
                  tsr_stages[stage].name);
}
