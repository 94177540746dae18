#include "demo/scene.h"

#include "common/context.h"
#include "common/macros.h"
#include "demo/lettering.h"
#include "demo/patterns.h"
#include "demo/shapes.h"
#include "demo/sky.h"
#include "demo/textures.h"

enum {
    BC1 = GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
    BC4 = GL_COMPRESSED_RED_RGTC1,
    BC5 = GL_COMPRESSED_RG_RGTC2,
    BC6H = GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT,
    BC7 = GL_COMPRESSED_RGBA_BPTC_UNORM,
    ETC2 = GL_COMPRESSED_RGB8_ETC2,
};

enum material { MOSAIC, PORCELAIN, PLANET, SCALES, LETTERING, BACKDROP, SURROUNDINGS, MATERIALS };

static const struct recipe recipes[MATERIALS] = {
    [MOSAIC] = { BC1, 1024, 1024, GL_REPEAT, .flat = mosaic_pattern },
    [PORCELAIN] = { ETC2, 1024, 512, GL_CLAMP_TO_EDGE, .flat = porcelain_pattern },
    [PLANET] = { BC7, 1024, 512, GL_CLAMP_TO_EDGE, .flat = planet_pattern },
    [SCALES] = { BC5, 64, 64, GL_REPEAT, .flat = scales_pattern },
    [LETTERING] = { BC4, 1024, 1024, GL_CLAMP_TO_EDGE, .flat = lettering_pattern },
    [BACKDROP] = { BC6H, 2048, 512, GL_CLAMP_TO_EDGE, .flat = backdrop_pattern },
    [SURROUNDINGS] = { BC6H, 256, 256, GL_CLAMP_TO_EDGE, .around = surroundings_pattern },
};

static const struct exhibit {
    shape_function *shape;
    enum material material;
    enum caption caption;
    float x, z, size;
} exhibits[] = {
    { vase_shape, PORCELAIN, CAPTION_ETC2, -3.75f, 0.1f, 1.2f },
    { sphere_shape, PLANET, CAPTION_BC7, -1.4f, -0.7f, 1.02f },
    { sphere_shape, SURROUNDINGS, CAPTION_BC6H, 1.4f, -0.7f, 1.02f },
    { knot_shape, SCALES, CAPTION_RGTC, 3.7f, 0.1f, 1.1f },
};

static const struct vec eye = { 0, 2.1f, 9 };
static const struct vec to_light = { -0.42f, 0.57f, 0.706f };
static const struct vec plinth_size = { 0.86f, 0.21f, 0.6f };

static void set_colour(struct vec colour, float alpha)
{
    glColor4f(colour.x, colour.y, colour.z, alpha);
}

static void use_texture(GLenum target, GLuint texture)
{
    glBindTexture(target, texture);
    glEnable(target);
}

/* Unit 0 takes the dot product of the texture with `operand`, and unit 1 multiplies that by
 * `tint`. Each is GL_PRIMARY_COLOR or GL_CONSTANT, which is `constant`. */
static void use_dot3(GLuint texture, GLenum operand, GLenum tint, struct vec constant)
{
    for (int unit = 1; unit >= 0; unit--) {
        glActiveTexture(GL_TEXTURE0 + unit);
        use_texture(GL_TEXTURE_2D, texture);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, unit ? GL_MODULATE : GL_DOT3_RGBA);
        glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, unit ? GL_PREVIOUS : GL_TEXTURE);
        glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, unit ? tint : operand);
        glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR,
                   (const float[]){ constant.x, constant.y, constant.z, 1 });
    }
}

static void use_blending(GLenum source, GLenum destination)
{
    glEnable(GL_BLEND);
    glBlendFunc(source, destination);
}

static void end_pass(void)
{
    for (int unit = 1; unit >= 0; unit--) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glDisable(GL_TEXTURE_2D);
        glDisable(GL_TEXTURE_CUBE_MAP);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    }
    glDisable(GL_BLEND);
    glDisable(GL_LIGHTING);
}

static void painted(const struct vertex *vertex)
{
    glTexCoord2f(vertex->u, vertex->v);
}

/* The colour carries the light's direction along the surface. BC5 has no blue, which DOT3 reads
 * as -1, so the part along the normal goes in negated. */
static void embossed(const struct vertex *vertex)
{
    struct vec light =
        vec(dot(to_light, vertex->tangent), dot(to_light, cross(vertex->normal, vertex->tangent)),
            -0.25f - 0.65f * dot(to_light, vertex->normal));

    set_colour(add(scale(light, 0.5f), vec(0.5f, 0.5f, 0.5f)), 1);
    glTexCoord2f(vertex->u * 64, vertex->v * 7);
}

/* Looks up the surroundings. Alpha is the share reflected, which grows at a glancing angle. */
static void reflecting(const struct vertex *vertex)
{
    struct vec view = normalise(subtract(vertex->position, eye));
    float facing = dot(view, vertex->normal);
    struct vec ray = subtract(view, scale(vertex->normal, 2 * facing));

    glColor4f(1, 1, 1, 0.07f + 0.8f * powf(1 - fminf(1, fabsf(facing)), 2.5f));
    glTexCoord3f(ray.x, ray.y, ray.z);
}

static void draw_lit(const struct placed_shape *placed, struct vec colour)
{
    glEnable(GL_LIGHTING);
    set_colour(colour, 1);
    shape_draw(placed, painted);
    end_pass();
}

static void draw_gloss(const struct placed_shape *placed, const GLuint *textures)
{
    use_texture(GL_TEXTURE_CUBE_MAP, textures[SURROUNDINGS]);
    use_blending(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    shape_draw(placed, reflecting);
    end_pass();
}

static void draw_body(const struct placed_shape *placed, enum material material,
                      const GLuint *textures)
{
    if (material == SURROUNDINGS) {
        use_texture(GL_TEXTURE_CUBE_MAP, textures[material]);
        shape_draw(placed, reflecting);
        end_pass();
        return;
    }
    if (material == SCALES) {
        use_dot3(textures[material], GL_PRIMARY_COLOR, GL_CONSTANT, rgb(0xffc040));
        shape_draw(placed, embossed);
        end_pass();
    } else {
        use_texture(GL_TEXTURE_2D, textures[material]);
        draw_lit(placed, vec(1, 1, 1));
    }
    draw_gloss(placed, textures);
}

/* An upright rectangle that shows the texture's rows from `bottom` to `top`. */
static void draw_panel(struct vec centre, float half_width, float half_height, float bottom,
                       float top)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        bool right = i & 1, upper = i & 2;

        glTexCoord2f(right, upper ? top : bottom);
        glVertex3f(centre.x + (right ? half_width : -half_width),
                   centre.y + (upper ? half_height : -half_height), centre.z);
    }
    glEnd();
}

static void draw_caption(enum caption caption, struct vec centre, float half_height,
                         const GLuint *textures)
{
    use_dot3(textures[LETTERING], GL_CONSTANT, GL_PRIMARY_COLOR, vec(1, 0.5f, 0.5f));
    use_blending(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    set_colour(rgb(0xffecc8), 1);
    glDepthMask(GL_FALSE);
    draw_panel(centre, half_height * CAPTION_ROWS, half_height, (float)caption / CAPTION_ROWS,
               (caption + 1.0f) / CAPTION_ROWS);
    glDepthMask(GL_TRUE);
    end_pass();
}

static void draw_plinth(struct vec foot, struct vec size, enum caption caption,
                        const GLuint *textures)
{
    struct placed_shape plinth = { plinth_shape, add(foot, vec(0, size.y, 0)), size };

    draw_lit(&plinth, rgb(0x1c1a2a));
    draw_gloss(&plinth, textures);
    draw_caption(caption, add(plinth.centre, vec(0, 0, size.z + 0.01f)), 0.66f * size.y, textures);
}

static void draw_above_floor(const GLuint *textures)
{
    glLightfv(GL_LIGHT0, GL_POSITION, (const float[]){ to_light.x, to_light.y, to_light.z, 0 });
    glLightfv(GL_LIGHT1, GL_POSITION, (const float[]){ 0.3f, 0.2f, -1, 0 });
    use_texture(GL_TEXTURE_2D, textures[BACKDROP]);
    glColor3f(1, 1, 1);
    draw_panel(vec(0, BACKDROP_HEIGHT / 2, -BACKDROP_DISTANCE), BACKDROP_HALF_WIDTH,
               BACKDROP_HEIGHT / 2, 0, 1);
    end_pass();
    for (const struct exhibit *e = exhibits; e < exhibits + COUNT_OF(exhibits); e++) {
        struct placed_shape body = { e->shape, vec(e->x, 2 * plinth_size.y + e->size, e->z),
                                     vec(e->size, e->size, e->size) };

        draw_body(&body, e->material, textures);
        draw_plinth(vec(e->x, 0, e->z), plinth_size, e->caption, textures);
    }
    draw_plinth(vec(0, 0, 3), vec(0.7f, 0.11f, 0.07f), CAPTION_S3TC, textures);
}

static float light_on_floor(float x, float z)
{
    float light = 1;

    for (const struct exhibit *e = exhibits; e < exhibits + COUNT_OF(exhibits); e++) {
        float out_x = fmaxf(0, fabsf(x - e->x) - plinth_size.x);
        float out_z = fmaxf(0, fabsf(z - e->z) - plinth_size.z);

        light *= 1 - 0.75f * expf(-3 * hypotf(out_x, out_z));
    }
    return light;
}

/* The floor is blended over the mirrored scene, and thins with distance into a pure mirror. Its
 * grid fans out from the eye, so the cells are about equally large on the screen. */
static void draw_floor(const GLuint *textures)
{
    enum { ROWS = 100, COLUMNS = 120 };

    use_texture(GL_TEXTURE_2D, textures[MOSAIC]);
    use_blending(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int row = 1; row < ROWS; row++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int i = 0; i < 2 * (COLUMNS + 1); i++) {
            int column = i / 2;
            float distance = 3.5f * ROWS / (row + i % 2);
            float x = distance * 1.5f * ((float)column / COLUMNS - 0.5f), z = eye.z - distance;

            set_colour(scale(rgb(0xffe8dc), light_on_floor(x, z)),
                       0.8f * expf(-powf(distance / 20, 2)));
            glTexCoord2f(x / MOSAIC_SPAN, (z - 2) / MOSAIC_SPAN);
            glVertex3f(x, 0, z);
        }
        glEnd();
    }
    end_pass();
}

static void set_up_lights(void)
{
    glEnable(GL_COLOR_MATERIAL);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHT1);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (const float[]){ 0.2f, 0.18f, 0.3f, 1 });
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (const float[]){ 0.95f, 0.87f, 0.76f, 1 });
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (const float[]){ 1, 0.55f, 0.25f, 1 });
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, (const float[]){ 0.35f, 0.32f, 0.27f, 1 });
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 70);
}

/* The lens is shifted down, not tilted, so that upright things stay upright. */
static void set_up_camera(float aspect)
{
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.32 * aspect, 0.32 * aspect, -0.385, 0.255, 1, 2 * BACKDROP_DISTANCE);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(-eye.x, -eye.y, -eye.z);
}

bool scene_draw(float aspect, struct failure *failure)
{
    GLuint textures[MATERIALS];

    for (int i = 0; i < MATERIALS; i++) {
        textures[i] = texture_make(&recipes[i]);
        if (!textures[i])
            return fail(failure, "out of memory");
    }
    if (!context_check("load the textures", failure))
        return false;
    set_up_camera(aspect);
    set_up_lights();
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

    glPushMatrix();
    glScalef(1, -1, 1);
    draw_above_floor(textures);
    glPopMatrix();
    draw_floor(textures);
    draw_above_floor(textures);
    draw_caption(CAPTION_TITLE, vec(0, 3.85f, 0), 0.3f, textures);
    return context_check("draw the scene", failure);
}
