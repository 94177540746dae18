/* Keeps the fixed-function shaders that a context has used most recently. */
#include <string.h>

#include "main/legacy/fixed/shaders.h"
#include "util/memory.h"

enum { MAX_CACHED_SHADERS = 128 };

struct tsr_cached_shader {
    struct tsr_shader *shader;
    uint8_t key[];
};

static size_t key_size(enum tsr_stage stage)
{
    return stage == TSR_STAGE_VERTEX ? sizeof(struct tsr_vertex_key)
                                     : sizeof(struct tsr_fragment_key);
}

static struct tsr_shader *compile(enum tsr_stage stage, const void *key)
{
    struct tsr_ir_shader *ir =
        stage == TSR_STAGE_VERTEX ? tsr_fixed_vertex_shader(key) : tsr_fixed_fragment_shader(key);
    struct tsr_shader *shader;

    if (!ir)
        return NULL;
    shader = tsr_shader_create(ir);
    tsr_ir_destroy(ir);
    return shader;
}

static void drop_oldest(struct tsr_shader_cache *cache)
{
    struct tsr_cached_shader *entry = cache->entries[--cache->count];

    tsr_shader_unref(entry->shader);
    free(entry);
}

static bool append(struct tsr_shader_cache *cache, enum tsr_stage stage, const void *key)
{
    struct tsr_cached_shader *entry;

    if (!tsr_reserve(&cache->entries, &cache->capacity, cache->count + 1, sizeof entry))
        return false;
    entry = tsr_alloc(sizeof *entry + key_size(stage));
    if (!entry)
        return false;
    entry->shader = compile(stage, key);
    if (!entry->shader) {
        free(entry);
        return false;
    }
    memcpy(entry->key, key, key_size(stage));
    cache->entries[cache->count++] = entry;
    return true;
}

static struct tsr_shader *find_or_compile(struct tsr_shader_cache *cache, enum tsr_stage stage,
                                          const void *key)
{
    struct tsr_cached_shader *entry;
    size_t index = 0;

    while (index < cache->count && memcmp(cache->entries[index]->key, key, key_size(stage)) != 0)
        index++;
    if (index == cache->count && !append(cache, stage, key))
        return NULL;
    entry = cache->entries[index];
    memmove(cache->entries + 1, cache->entries, index * sizeof entry);
    cache->entries[0] = entry;
    if (cache->count > MAX_CACHED_SHADERS)
        drop_oldest(cache);
    return entry->shader;
}

bool tsr_use_fixed_shader(struct tsr_context *ctx, enum tsr_stage stage, const void *key)
{
    struct tsr_shader *shader = find_or_compile(&ctx->legacy.derived.caches[stage], stage, key);

    if (!shader)
        return tsr_out_of_memory(ctx);
    if (ctx->draw_state.stages[stage].shader != shader) {
        ctx->draw_state.stages[stage].shader = shader;
        ctx->changed |= TSR_CHANGED_SHADERS | TSR_CHANGED_CONSTANTS;
    }
    return true;
}

void tsr_free_fixed_shaders(struct tsr_context *ctx)
{
    for (int stage = 0; stage < TSR_STAGE_COUNT; stage++) {
        struct tsr_shader_cache *cache = &ctx->legacy.derived.caches[stage];

        while (cache->count)
            drop_oldest(cache);
        free(cache->entries);
    }
}
