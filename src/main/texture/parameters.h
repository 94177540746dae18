/* The parameters of textures and sampler objects. Both read one table. */
#pragma once

#include "main/texture/texture.h"

/* How a command spells its values. Pure integers differ from others only in a colour. */
enum tsr_spelling { TSR_AS_FLOATS, TSR_AS_INTEGERS, TSR_AS_PURE_INTEGERS };

struct tsr_values {
    enum tsr_spelling spelling;
    const void *first;
    bool is_vector;
};

/* Whose parameters they are. */
struct tsr_parameter_owner {
    struct tsr_texture *texture; /* NULL for a sampler object */
    void *parameters;
    bool by_name;
};

/* These report their errors. They do nothing for an owner without parameters. */
void tsr_set_texture_parameter(struct tsr_context *ctx, struct tsr_parameter_owner owner,
                               GLenum name, struct tsr_values values);
void tsr_get_texture_parameter(struct tsr_context *ctx, struct tsr_parameter_owner owner,
                               GLenum name, enum tsr_spelling spelling, void *out);
