#include "compiler/glsl/parse/layout_names.h"

#include <GL/glcorearb.h>
#include <string.h>

#include "compiler/program/image_formats.h"

#define FLAG(name, since) .flag = QUALIFIER_##name, .feature = FEATURE_##since
#define NUMBER(name, since, low, high) FLAG(name, since), .least = (low), .most = (high)
#define CHOICE(name, since, meaning) FLAG(name, since), .value = (meaning)
#define PACKING(name, since) FLAG(name, since), .replaces = QUALIFIERS_PACKING
#define PRIMITIVE(since, topology, only_in)                                                        \
    CHOICE(PRIMITIVE, since, TSR_##topology), .stages = (only_in)
#define BLEND(position) CHOICE(BLEND_SUPPORT, ADVANCED_BLENDING, 1 << (position))
#define FORMAT(text, gl, ...) { text, CHOICE(FORMAT, IMAGES, GL_##gl) },
#define DESKTOP_FORMAT(text, gl, ...) { text, CHOICE(FORMAT, DESKTOP_IMAGES, GL_##gl) },

static const struct layout_name names[] = {
    { "location", NUMBER(LOCATION, ALWAYS, 0, INT32_MAX) },
    { "component", NUMBER(COMPONENT, ENHANCED_LAYOUTS, 0, 3) },
    { "index", NUMBER(INDEX, DESKTOP, 0, INT32_MAX) },
    { "binding", NUMBER(BINDING, BINDING, 0, INT32_MAX) },
    { "offset", NUMBER(OFFSET, LAYOUT_OFFSET, 0, INT32_MAX) },
    { "align", NUMBER(ALIGN, ENHANCED_LAYOUTS, 1, INT32_MAX) },
    { "shared", PACKING(SHARED, BLOCK_LAYOUTS) },
    { "packed", PACKING(PACKED, BLOCK_LAYOUTS) },
    { "std140", PACKING(STD140, BLOCK_LAYOUTS) },
    { "std430", PACKING(STD430, STORAGE_BLOCKS) },
    { "row_major", FLAG(ROW_MAJOR, BLOCK_LAYOUTS), .replaces = QUALIFIERS_MATRIX },
    { "column_major", FLAG(COLUMN_MAJOR, BLOCK_LAYOUTS), .replaces = QUALIFIERS_MATRIX },

    { "xfb_buffer", NUMBER(XFB_BUFFER, ENHANCED_LAYOUTS, 0, TSR_MAX_STREAM_BUFFERS - 1) },
    { "xfb_offset", NUMBER(XFB_OFFSET, ENHANCED_LAYOUTS, 0, INT32_MAX) },
    { "xfb_stride", NUMBER(XFB_STRIDE, ENHANCED_LAYOUTS, 0, INT32_MAX) },

    { "vertices", NUMBER(VERTICES, TESSELLATION, 1, TSR_MAX_PATCH_VERTICES) },
    { "quads", PRIMITIVE(TESSELLATION, QUADS, TSR_TESS_EVALUATION_BIT) },
    { "isolines", PRIMITIVE(TESSELLATION, LINES, TSR_TESS_EVALUATION_BIT) },
    { "equal_spacing", CHOICE(SPACING, TESSELLATION, TSR_SPACING_EQUAL) },
    { "fractional_even_spacing", CHOICE(SPACING, TESSELLATION, TSR_SPACING_EVEN) },
    { "fractional_odd_spacing", CHOICE(SPACING, TESSELLATION, TSR_SPACING_ODD) },
    { "cw", CHOICE(WINDING, TESSELLATION, true) },
    { "ccw", CHOICE(WINDING, TESSELLATION, false) },
    { "point_mode", FLAG(POINT_MODE, TESSELLATION) },

    { "triangles", PRIMITIVE(150, TRIANGLES, TSR_TESS_EVALUATION_BIT | TSR_GEOMETRY_BIT) },
    { "points", PRIMITIVE(GEOMETRY, POINTS, TSR_GEOMETRY_BIT) },
    { "lines", PRIMITIVE(GEOMETRY, LINES, TSR_GEOMETRY_BIT) },
    { "lines_adjacency", PRIMITIVE(GEOMETRY, LINES_ADJACENCY, TSR_GEOMETRY_BIT) },
    { "line_strip", PRIMITIVE(GEOMETRY, LINE_STRIP, TSR_GEOMETRY_BIT) },
    { "triangles_adjacency", PRIMITIVE(GEOMETRY, TRIANGLES_ADJACENCY, TSR_GEOMETRY_BIT) },
    { "triangle_strip", PRIMITIVE(GEOMETRY, TRIANGLE_STRIP, TSR_GEOMETRY_BIT) },
    { "max_vertices", NUMBER(MAX_VERTICES, GEOMETRY, 0, TSR_MAX_GEOMETRY_VERTICES) },
    { "invocations", NUMBER(INVOCATIONS, GEOMETRY_INVOCATIONS, 1, TSR_MAX_GEOMETRY_INVOCATIONS) },
    { "stream", NUMBER(STREAM, VERTEX_STREAMS, 0, TSR_MAX_VERTEX_STREAMS - 1) },

    { "origin_upper_left", FLAG(ORIGIN_UPPER_LEFT, COORD_CONVENTIONS) },
    { "pixel_center_integer", FLAG(PIXEL_CENTER_INTEGER, COORD_CONVENTIONS) },
    { "early_fragment_tests", FLAG(EARLY_FRAGMENT_TESTS, EARLY_TESTS) },
    { "depth_any", CHOICE(DEPTH, CONSERVATIVE_DEPTH, DEPTH_ANY) },
    { "depth_greater", CHOICE(DEPTH, CONSERVATIVE_DEPTH, DEPTH_GREATER) },
    { "depth_less", CHOICE(DEPTH, CONSERVATIVE_DEPTH, DEPTH_LESS) },
    { "depth_unchanged", CHOICE(DEPTH, CONSERVATIVE_DEPTH, DEPTH_UNCHANGED) },
    { "blend_support_multiply", BLEND(0) },
    { "blend_support_screen", BLEND(1) },
    { "blend_support_overlay", BLEND(2) },
    { "blend_support_darken", BLEND(3) },
    { "blend_support_lighten", BLEND(4) },
    { "blend_support_colordodge", BLEND(5) },
    { "blend_support_colorburn", BLEND(6) },
    { "blend_support_hardlight", BLEND(7) },
    { "blend_support_softlight", BLEND(8) },
    { "blend_support_difference", BLEND(9) },
    { "blend_support_exclusion", BLEND(10) },
    { "blend_support_hsl_hue", BLEND(11) },
    { "blend_support_hsl_saturation", BLEND(12) },
    { "blend_support_hsl_color", BLEND(13) },
    { "blend_support_hsl_luminosity", BLEND(14) },
    { "blend_support_all_equations", CHOICE(BLEND_SUPPORT, ADVANCED_BLENDING, (1 << 15) - 1) },

    { "local_size_x", NUMBER(LOCAL_SIZE_X, COMPUTE, 1, TSR_MAX_GROUP_INVOCATIONS) },
    { "local_size_y", NUMBER(LOCAL_SIZE_Y, COMPUTE, 1, TSR_MAX_GROUP_INVOCATIONS) },
    { "local_size_z", NUMBER(LOCAL_SIZE_Z, COMPUTE, 1, TSR_MAX_GROUP_INVOCATIONS) },

    TSR_IMAGE_FORMATS(FORMAT, DESKTOP_FORMAT)
};

/* strcasecmp() depends on the locale. */
static bool matches_in_any_case(const char *text, const char *lower)
{
    for (; *lower; text++, lower++) {
        if ((*text >= 'A' && *text <= 'Z' ? *text - 'A' + 'a' : *text) != *lower)
            return false;
    }
    return !*text;
}

const struct layout_name *tsr_glsl_find_layout_name(const struct language *language,
                                                    const char *text)
{
    for (const struct layout_name *name = names; name < names + TSR_COUNT(names); name++) {
        if (language->is_es ? !strcmp(text, name->text) : matches_in_any_case(text, name->text))
            return name;
    }
    return NULL;
}
