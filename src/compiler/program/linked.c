#include "compiler/program/linked.h"

#include <stdlib.h>
#include <string.h>

void tsr_linked_program_destroy(struct tsr_linked_program *program)
{
    if (!program)
        return;
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++)
        tsr_ir_destroy(program->stages[stage].shader);
    for (int interface = 0; interface < TSR_INTERFACE_COUNT; interface++) {
        free(program->interfaces[interface].items);
        free(program->interfaces[interface].locations);
    }
    free(program->default_block);
    tsr_arena_free(&program->arena);
    free(program);
}

/* A name to look for: the first `length` bytes of `stem`, and then `suffix`. */
struct key {
    const char *stem;
    size_t length;
    const char *suffix;
};

/* FNV-1a. */
static uint32_t hash_more(uint32_t hash, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (uint8_t)text[i]) * 16777619u;
    return hash;
}

static uint32_t *bucket_of(const struct tsr_resource_list *list, struct key key)
{
    uint32_t hash = hash_more(2166136261u, key.stem, key.length);

    hash = hash_more(hash, key.suffix, strlen(key.suffix));
    return &list->buckets[(hash ^ hash >> 15) & (list->bucket_count - 1)];
}

bool tsr_index_names(struct tsr_resource_list *list, struct tsr_arena *arena)
{
    size_t bucket_count = 1;

    if (!list->count)
        return true;
    while (bucket_count < list->count)
        bucket_count *= 2;
    list->buckets = tsr_arena_alloc_zeroed(arena, bucket_count + list->count, sizeof(uint32_t));
    if (!list->buckets)
        return false;
    list->bucket_count = bucket_count;
    list->chains = list->buckets + bucket_count;
    for (size_t i = list->count; i-- > 0;) {
        const char *name = list->items[i].name;
        uint32_t *bucket = bucket_of(list, (struct key){ name, strlen(name), "" });

        if (*name) {
            list->chains[i] = *bucket;
            *bucket = i + 1;
        }
    }
    return true;
}

static const struct tsr_program_resource *look_up(const struct tsr_resource_list *list,
                                                  struct key key)
{
    for (uint32_t at = list->buckets ? *bucket_of(list, key) : 0; at; at = list->chains[at - 1]) {
        const char *name = list->items[at - 1].name;

        if (strncmp(name, key.stem, key.length) == 0 && strcmp(name + key.length, key.suffix) == 0)
            return &list->items[at - 1];
    }
    return NULL;
}

/* Only plain decimal counts: no sign, space or leading zero. */
static bool read_subscript(const char *text, unsigned *element)
{
    enum { MOST_DIGITS = 9 };
    size_t digits = strspn(text, "0123456789");

    if (!digits || digits > MOST_DIGITS || (digits > 1 && *text == '0') ||
        strcmp(text + digits, "]") != 0)
        return false;
    *element = strtoul(text, NULL, 10);
    return true;
}

static struct tsr_named_element find_element(const struct tsr_resource_list *list, const char *name)
{
    const char *bracket = strrchr(name, '[');
    struct tsr_named_element found = { 0 };

    if (bracket && read_subscript(bracket + 1, &found.element))
        found.resource = look_up(list, (struct key){ name, bracket - name, "" });
    /* An array without a size has element 0 all the same. */
    if (found.resource && found.resource->is_array &&
        (!found.element || found.element < (unsigned)found.resource->array_size))
        return found;
    return (struct tsr_named_element){ 0 };
}

struct tsr_named_element tsr_find_resource(const struct tsr_linked_program *program,
                                           enum tsr_interface interface, const char *name)
{
    const struct tsr_resource_list *list = &program->interfaces[interface];
    struct key key = { name, strlen(name), "" };
    const struct tsr_program_resource *resource = look_up(list, key);

    if (!resource &&
        (interface == TSR_INTERFACE_UNIFORM_BLOCK || interface == TSR_INTERFACE_STORAGE_BLOCK)) {
        key.suffix = "[0]";
        resource = look_up(list, key);
    }
    /* gl_NextBuffer and gl_SkipComponents are listed, but name nothing. */
    if (resource && interface == TSR_INTERFACE_FEEDBACK_VARYING && resource->type == TSR_NO_TYPE)
        return (struct tsr_named_element){ 0 };
    return resource ? (struct tsr_named_element){ resource, 0 } : find_element(list, name);
}

static const char *find_missing(const struct tsr_resource_list *wanted,
                                const struct tsr_resource_list *offered)
{
    for (size_t i = 0; i < wanted->count; i++) {
        const char *name = wanted->items[i].name;

        if (!look_up(offered, (struct key){ name, strlen(name), "" }))
            return name;
    }
    return NULL;
}

const char *tsr_find_mismatch(const struct tsr_linked_program *producer,
                              const struct tsr_linked_program *consumer)
{
    const struct tsr_resource_list *outputs = &producer->interfaces[TSR_INTERFACE_OUTPUT_SIGNATURE];
    const struct tsr_resource_list *inputs = &consumer->interfaces[TSR_INTERFACE_INPUT_SIGNATURE];
    const char *missing = find_missing(inputs, outputs);

    return missing ? missing : find_missing(outputs, inputs);
}
