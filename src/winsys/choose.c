#include "winsys/choose.h"

#include <stdlib.h>

int tsr_get_config_size(const struct tsr_config *config, int size)
{
    return tsr_config_size(config, size);
}

int tsr_get_config_id(const struct tsr_config *config, int unused)
{
    (void)unused;
    return config->id;
}

int tsr_get_native_visual(const struct tsr_config *config, int unused)
{
    (void)unused;
    return (int)config->native_visual;
}

static int index_of(const struct tsr_config_rules *rules, int name)
{
    for (int i = 0; i < rules->count; i++) {
        if (rules->attributes[i].name == name)
            return i;
    }
    return -1;
}

static int value_of(const struct tsr_config_attribute *attribute, const struct tsr_config *config)
{
    return attribute->get ? attribute->get(config, attribute->constant) : attribute->constant;
}

bool tsr_config_get(const struct tsr_config_rules *rules, const struct tsr_config *config, int name,
                    int *value)
{
    int index = index_of(rules, name);

    if (index >= 0)
        *value = value_of(&rules->attributes[index], config);
    return index >= 0;
}

struct tsr_config_request tsr_config_request(const struct tsr_config_rules *rules)
{
    struct tsr_config_request request = { .rules = rules };

    for (int i = 0; i < rules->count; i++)
        request.wanted[i] = rules->attributes[i].unless_named;
    return request;
}

bool tsr_request_set(struct tsr_config_request *request, int name, int value)
{
    int index = index_of(request->rules, name);

    if (index >= 0)
        request->wanted[index] = value;
    return index >= 0;
}

int tsr_request_get(const struct tsr_config_request *request, int name)
{
    int index = index_of(request->rules, name);

    return index >= 0 ? request->wanted[index] : TSR_DONT_CARE;
}

int tsr_request_total(const struct tsr_config_request *request, const struct tsr_config *config,
                      const int names[4])
{
    int total = 0, value;

    for (int i = 0; i < 4; i++) {
        if (tsr_request_get(request, names[i]) > 0 &&
            tsr_config_get(request->rules, config, names[i], &value))
            total += value;
    }
    return total;
}

static bool satisfies(enum tsr_match match, int value, int wanted)
{
    switch (match) {
    case TSR_MATCH_EXACTLY:
        return value == wanted;
    case TSR_MATCH_AT_LEAST:
        return value >= wanted;
    case TSR_MATCH_MASK:
        return (value & wanted) == wanted;
    default:
        return true;
    }
}

static bool matches(const struct tsr_config_request *request, const struct tsr_config *config)
{
    const struct tsr_config_rules *rules = request->rules;
    int id = tsr_request_get(request, rules->id_name);

    if (id != TSR_DONT_CARE)
        return config->id == id;
    for (int i = 0; i < rules->count; i++) {
        const struct tsr_config_attribute *attribute = &rules->attributes[i];

        if (request->wanted[i] != TSR_DONT_CARE &&
            !satisfies(attribute->match, value_of(attribute, config), request->wanted[i]))
            return false;
    }
    return true;
}

static int compare_ranks(const void *first, const void *second, void *data)
{
    const struct tsr_config_request *request = data;
    struct tsr_rank a = request->rules->rank(request, *(const struct tsr_config *const *)first);
    struct tsr_rank b = request->rules->rank(request, *(const struct tsr_config *const *)second);

    for (int i = 0; i < TSR_RANK_KEYS; i++) {
        if (a.keys[i] != b.keys[i])
            return a.keys[i] < b.keys[i] ? -1 : 1;
    }
    return 0;
}

int tsr_choose_configs(const struct tsr_config_request *request, const struct tsr_config *configs,
                       int count, const struct tsr_config **chosen)
{
    int found = 0;

    for (int i = 0; i < count; i++) {
        if (matches(request, &configs[i]))
            chosen[found++] = &configs[i];
    }
    qsort_r(chosen, (size_t)found, sizeof *chosen, compare_ranks, (void *)request);
    return found;
}
