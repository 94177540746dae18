/* The initial fixed-function state, and the one function behind each family of commands. */
#pragma once

#include "main/legacy/fixed/parameter.h"

void tsr_init_matrices(struct tsr_context *ctx);
void tsr_init_lights(struct tsr_context *ctx);
void tsr_init_materials(struct tsr_context *ctx);
void tsr_init_fog(struct tsr_context *ctx);
void tsr_init_coord_generators(struct tsr_context *ctx);
void tsr_init_texture_environments(struct tsr_context *ctx);

void tsr_set_light(struct tsr_context *ctx, GLenum light, GLenum pname,
                   struct tsr_argument argument);
void tsr_get_light(struct tsr_context *ctx, GLenum light, GLenum pname, struct tsr_answer answer);
void tsr_set_light_model(struct tsr_context *ctx, GLenum pname, struct tsr_argument argument);
void tsr_set_material(struct tsr_context *ctx, GLenum face, GLenum pname,
                      struct tsr_argument argument);
void tsr_get_material(struct tsr_context *ctx, GLenum face, GLenum pname, struct tsr_answer answer);
void tsr_set_fog(struct tsr_context *ctx, GLenum pname, struct tsr_argument argument);
void tsr_set_coord_generator(struct tsr_context *ctx, GLenum coord, GLenum pname,
                             struct tsr_argument argument);
void tsr_get_coord_generator(struct tsr_context *ctx, GLenum coord, GLenum pname,
                             struct tsr_answer answer);
void tsr_set_texture_environment(struct tsr_context *ctx, GLenum target, GLenum pname,
                                 struct tsr_argument argument);
void tsr_get_texture_environment(struct tsr_context *ctx, GLenum target, GLenum pname,
                                 struct tsr_answer answer);
void tsr_get_clip_plane(struct tsr_context *ctx, GLenum plane, struct tsr_answer answer);

/* Whether the active texture unit is one of those with coordinates; reports it if not. */
bool tsr_check_coordinate_unit(struct tsr_context *ctx);

/* A colour of the fragment stage as queries return it: clamped, if that stage clamps. */
void tsr_query_fragment_color(struct tsr_context *ctx, float result[4], const float color[4]);
