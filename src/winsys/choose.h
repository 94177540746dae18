/* Config attributes, and choosing and sorting configs by them. EGL and GLX supply the tables. */
#pragma once

#include "winsys/config.h"

/* EGL_DONT_CARE and GLX_DONT_CARE. */
enum { TSR_DONT_CARE = -1 };

enum { TSR_MAX_CONFIG_ATTRIBUTES = 48, TSR_RANK_KEYS = 12 };

enum tsr_match { TSR_MATCH_ALWAYS, TSR_MATCH_EXACTLY, TSR_MATCH_AT_LEAST, TSR_MATCH_MASK };

struct tsr_config_attribute {
    int name;
    enum tsr_match match;
    int unless_named; /* what a request asks for by default */
    /* The attribute's value is `constant`, or else what `get` makes of it. */
    int constant;
    int (*get)(const struct tsr_config *config, int constant);
};

/* Values of `get` that both window systems use. */
int tsr_get_config_size(const struct tsr_config *config, int size);
int tsr_get_config_id(const struct tsr_config *config, int unused);
int tsr_get_native_visual(const struct tsr_config *config, int unused);

struct tsr_config_request;

/* Configs sort by these keys: the first that differs decides, and the smaller comes first. */
struct tsr_rank {
    int keys[TSR_RANK_KEYS];
};

struct tsr_config_rules {
    const struct tsr_config_attribute *attributes;
    int count;
    int id_name; /* the attribute that, when asked for, overrides all others */
    struct tsr_rank (*rank)(const struct tsr_config_request *request,
                            const struct tsr_config *config);
};

/* False if there is no such attribute. */
bool tsr_config_get(const struct tsr_config_rules *rules, const struct tsr_config *config, int name,
                    int *value);

struct tsr_config_request {
    const struct tsr_config_rules *rules;
    int wanted[TSR_MAX_CONFIG_ATTRIBUTES];
};

struct tsr_config_request tsr_config_request(const struct tsr_config_rules *rules);
/* False if there is no such attribute. */
bool tsr_request_set(struct tsr_config_request *request, int name, int value);
int tsr_request_get(const struct tsr_config_request *request, int name);

/* The config's total for those of four attributes of which the request wants more than 0. */
int tsr_request_total(const struct tsr_config_request *request, const struct tsr_config *config,
                      const int names[4]);

/* Fills `chosen` with the configs that match, the best first, and returns their number. */
int tsr_choose_configs(const struct tsr_config_request *request, const struct tsr_config *configs,
                       int count, const struct tsr_config **chosen);
