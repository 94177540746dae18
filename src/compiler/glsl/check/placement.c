/* Which qualifiers may be applied to which declarations. */
#include "compiler/glsl/check/checker.h"

/* What a declaration is part of, which follows from its storage and its stage. */
enum {
    PRIVATE = 1 << 0, /* constants, locals, plain globals and functions */
    UNIFORM = 1 << 1,
    BUFFER = 1 << 2,
    SHARED = 1 << 3,
    ATTRIBUTE = 1 << 4, /* an input of the vertex stage */
    INPUT = 1 << 5,     /* of any other */
    COLOR = 1 << 6,     /* an output of the fragment stage */
    OUTPUT = 1 << 7,    /* of any other */
    VARYINGS = INPUT | OUTPUT,
    BUFFERS = UNIFORM | BUFFER,
    ANYTHING = (1 << 8) - 1,
};

/* Further sites, which a variable or a parameter is because of its type. */
enum {
    SITE_SAMPLER = SITE_END << 0,
    SITE_IMAGE = SITE_END << 1,
    SITE_COUNTER = SITE_END << 2,
};

enum {
    SITES_DATA = SITE_VARIABLE | SITE_MEMBER,
    SITES_NAMED = SITES_DATA | SITE_BLOCK,
    SITES_OF_BLOCKS = SITE_BLOCK | SITE_DEFAULTS,
};

/* A qualifier may stand wherever any row lets it. Its own name may need a feature as well. */
static const struct placement {
    qualifier_set qualifiers;
    unsigned sites;
    unsigned of;     /* the interfaces */
    unsigned stages; /* 0 for all */
    enum feature feature;
} placements[] = {
    { QUALIFIERS_STORAGE, SITES_NAMED | SITE_DEFAULTS, .of = ANYTHING },
    { QUALIFIER_CONST | QUALIFIERS_DIRECTION, SITE_PARAMETER, .of = PRIVATE },
    { QUALIFIER_PRECISE, SITES_NAMED | SITE_PARAMETER | SITE_RESULT, .of = ANYTHING },
    { QUALIFIER_SUBROUTINE, SITE_RESULT, .of = PRIVATE },
    { QUALIFIER_SUBROUTINE, SITE_VARIABLE, .of = UNIFORM },
    { QUALIFIER_INDEX, SITE_RESULT, .of = PRIVATE, .feature = FEATURE_UNIFORM_LOCATION },

    /* Inputs and outputs */
    { QUALIFIER_INVARIANT, SITES_DATA, .of = VARYINGS | COLOR },
    { QUALIFIERS_INTERPOLATION | QUALIFIER_CENTROID | QUALIFIER_SAMPLE, SITES_DATA,
      .of = VARYINGS },
    { QUALIFIER_PATCH, SITES_NAMED, .of = OUTPUT, .stages = TSR_TESS_CONTROL_BIT },
    { QUALIFIER_PATCH, SITES_NAMED, .of = INPUT, .stages = TSR_TESS_EVALUATION_BIT },
    { QUALIFIER_LOCATION, SITE_VARIABLE, .of = ATTRIBUTE | COLOR,
      .feature = FEATURE_ATTRIBUTE_LOCATION },
    { QUALIFIER_LOCATION, SITE_VARIABLE | SITE_BLOCK, .of = VARYINGS,
      .feature = FEATURE_VARYING_LOCATION },
    { QUALIFIER_LOCATION, SITE_MEMBER, .of = VARYINGS, .feature = FEATURE_MEMBER_LOCATION },
    { QUALIFIER_COMPONENT, SITES_DATA, .of = ATTRIBUTE | VARYINGS | COLOR },
    { QUALIFIER_INDEX, SITE_VARIABLE, .of = COLOR },
    { QUALIFIERS_XFB, SITES_NAMED, .of = OUTPUT },
    { QUALIFIER_XFB_BUFFER | QUALIFIER_XFB_STRIDE, SITE_DEFAULTS, .of = OUTPUT,
      .stages = TSR_PRE_RASTER_STAGES },
    { QUALIFIER_STREAM, SITES_NAMED | SITE_DEFAULTS, .of = OUTPUT, .stages = TSR_GEOMETRY_BIT },

    /* Uniforms and buffers */
    { QUALIFIER_LOCATION, SITE_VARIABLE, .of = UNIFORM, .feature = FEATURE_UNIFORM_LOCATION },
    { QUALIFIERS_PACKING & ~QUALIFIER_STD430, SITES_OF_BLOCKS, .of = BUFFERS },
    { QUALIFIER_STD430, SITES_OF_BLOCKS, .of = BUFFER },
    { QUALIFIERS_MATRIX, SITES_OF_BLOCKS | SITE_MEMBER, .of = BUFFERS },
    { QUALIFIER_BINDING, SITE_BLOCK | SITE_SAMPLER | SITE_IMAGE | SITE_COUNTER, .of = BUFFERS },
    { QUALIFIER_OFFSET, SITE_COUNTER, .of = UNIFORM },
    { QUALIFIER_BINDING | QUALIFIER_OFFSET, SITE_DEFAULTS, .of = UNIFORM,
      .feature = FEATURE_COUNTER_DEFAULTS },
    { QUALIFIER_OFFSET, SITE_MEMBER, .of = BUFFERS, .feature = FEATURE_ENHANCED_LAYOUTS },
    { QUALIFIER_ALIGN, SITE_BLOCK | SITE_MEMBER, .of = BUFFERS },
    { QUALIFIERS_MEMORY, SITE_BLOCK | SITE_MEMBER, .of = BUFFER },
    { QUALIFIERS_MEMORY, SITE_IMAGE, .of = UNIFORM | PRIVATE },
    { QUALIFIER_FORMAT, SITE_IMAGE, .of = UNIFORM },

    /* The layouts of whole stages */
    { QUALIFIER_VERTICES, SITE_DEFAULTS, .of = OUTPUT, .stages = TSR_TESS_CONTROL_BIT },
    { QUALIFIER_PRIMITIVE | QUALIFIER_SPACING | QUALIFIER_WINDING | QUALIFIER_POINT_MODE,
      SITE_DEFAULTS, .of = INPUT, .stages = TSR_TESS_EVALUATION_BIT },
    { QUALIFIER_PRIMITIVE | QUALIFIER_INVOCATIONS, SITE_DEFAULTS, .of = INPUT,
      .stages = TSR_GEOMETRY_BIT },
    { QUALIFIER_PRIMITIVE | QUALIFIER_MAX_VERTICES, SITE_DEFAULTS, .of = OUTPUT,
      .stages = TSR_GEOMETRY_BIT },
    { QUALIFIER_EARLY_FRAGMENT_TESTS, SITE_DEFAULTS, .of = INPUT, .stages = TSR_FRAGMENT_BIT },
    { QUALIFIER_BLEND_SUPPORT, SITE_DEFAULTS, .of = COLOR },
    { QUALIFIERS_LOCAL_SIZE, SITE_DEFAULTS, .of = INPUT, .stages = TSR_COMPUTE_BIT },
};

static unsigned interface_of(enum storage storage, enum tsr_stage stage)
{
    switch (storage) {
    case STORAGE_UNIFORM:
        return UNIFORM;
    case STORAGE_BUFFER:
        return BUFFER;
    case STORAGE_SHARED:
        return SHARED;
    case STORAGE_INPUT:
        return stage == TSR_STAGE_VERTEX ? ATTRIBUTE : INPUT;
    case STORAGE_OUTPUT:
        return stage == TSR_STAGE_FRAGMENT ? COLOR : OUTPUT;
    default:
        return PRIVATE;
    }
}

static unsigned sites_of(enum site site, const struct type *type)
{
    static const unsigned of_base[BASE_ARRAY] = {
        [BASE_SAMPLER] = SITE_SAMPLER,
        [BASE_IMAGE] = SITE_IMAGE,
        [BASE_ATOMIC_COUNTER] = SITE_COUNTER,
    };

    if (site != SITE_VARIABLE && site != SITE_PARAMETER)
        return site;
    return site | of_base[tsr_glsl_without_arrays(type)->base];
}

static const char *describe(enum site site)
{
    static const char *const names[] = {
        "this variable",  "this block",          "a member of this block", "this default layout",
        "this parameter", "a function's result", "a structure's member",
    };

    _Static_assert(1 << TSR_COUNT(names) == SITE_END, "a name for each site");
    return names[__builtin_ctz(site)];
}

void tsr_glsl_allow_qualifiers(struct checker *c, const struct qualifiers *qualifiers,
                               qualifier_set allowed, const char *what)
{
    if (qualifiers->flags & ~allowed)
        tsr_session_fail(c->session, "%s cannot be qualified with '%s'", what,
                         tsr_glsl_qualifier_name(qualifiers->flags & ~allowed));
}

void tsr_glsl_check_placement(struct checker *c, enum site site, enum storage storage,
                              const struct declarator *declarator)
{
    unsigned sites = sites_of(site, declarator->type);
    unsigned interface = interface_of(storage, c->unit->stage);
    qualifier_set flags = declarator->qualifiers.flags, allowed = 0;

    for (const struct placement *row = placements;
         allowed != flags && row < placements + TSR_COUNT(placements); row++) {
        qualifier_set found = flags & row->qualifiers;

        if (!found || !(row->sites & sites) || !(row->of & interface) ||
            (row->stages && !(row->stages >> c->unit->stage & 1)))
            continue;
        if (row->feature != FEATURE_ALWAYS)
            tsr_glsl_require(c, row->feature,
                             tsr_session_format(c->session, "'%s' on %s",
                                                tsr_glsl_qualifier_name(found), describe(site)));
        allowed |= found;
    }
    tsr_glsl_allow_qualifiers(c, &declarator->qualifiers, allowed, describe(site));
}
