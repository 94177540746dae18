/* The extensions that a shader can name in #extension. */
#pragma once

/* clang-format off */
/*
 * The name without "GL_", and the first desktop and ES versions that can have it, or 0 for none.
 * Desktop specifications name a later version, but shaders count on drivers that do not insist.
 * A shader gets an extension only if its context advertises it.
 */
#define GLSL_EXTENSIONS(ROW)                                                                       \
    ROW(AMD_conservative_depth,                   110, 0)                                          \
    ROW(ANDROID_extension_pack_es31a,             0,   310)                                        \
    ROW(ARB_ES3_1_compatibility,                  110, 0)                                          \
    ROW(ARB_ES3_2_compatibility,                  110, 0)                                          \
    ROW(ARB_arrays_of_arrays,                     110, 0)                                          \
    ROW(ARB_compatibility,                        110, 0)                                          \
    ROW(ARB_compute_shader,                       110, 0)                                          \
    ROW(ARB_conservative_depth,                   110, 0)                                          \
    ROW(ARB_cull_distance,                        110, 0)                                          \
    ROW(ARB_derivative_control,                   110, 0)                                          \
    ROW(ARB_draw_buffers,                         110, 0)                                          \
    ROW(ARB_draw_instanced,                       110, 0)                                          \
    ROW(ARB_enhanced_layouts,                     110, 0)                                          \
    ROW(ARB_explicit_attrib_location,             110, 0)                                          \
    ROW(ARB_explicit_uniform_location,            110, 0)                                          \
    ROW(ARB_fragment_coord_conventions,           110, 0)                                          \
    ROW(ARB_fragment_layer_viewport,              110, 0)                                          \
    ROW(ARB_gpu_shader5,                          110, 0)                                          \
    ROW(ARB_gpu_shader_fp64,                      110, 0)                                          \
    ROW(ARB_sample_shading,                       110, 0)                                          \
    ROW(ARB_separate_shader_objects,              110, 0)                                          \
    ROW(ARB_shader_atomic_counter_ops,            110, 0)                                          \
    ROW(ARB_shader_atomic_counters,               110, 0)                                          \
    ROW(ARB_shader_bit_encoding,                  110, 0)                                          \
    ROW(ARB_shader_draw_parameters,               110, 0)                                          \
    ROW(ARB_shader_group_vote,                    110, 0)                                          \
    ROW(ARB_shader_image_load_store,              110, 0)                                          \
    ROW(ARB_shader_image_size,                    110, 0)                                          \
    ROW(ARB_shader_precision,                     110, 0)                                          \
    ROW(ARB_shader_storage_buffer_object,         110, 0)                                          \
    ROW(ARB_shader_subroutine,                    110, 0)                                          \
    ROW(ARB_shader_texture_image_samples,         110, 0)                                          \
    ROW(ARB_shader_texture_lod,                   110, 0)                                          \
    ROW(ARB_shading_language_420pack,             110, 0)                                          \
    ROW(ARB_shading_language_packing,             110, 0)                                          \
    ROW(ARB_tessellation_shader,                  110, 0)                                          \
    ROW(ARB_texture_cube_map_array,               110, 0)                                          \
    ROW(ARB_texture_gather,                       110, 0)                                          \
    ROW(ARB_texture_multisample,                  110, 0)                                          \
    ROW(ARB_texture_query_levels,                 110, 0)                                          \
    ROW(ARB_texture_query_lod,                    110, 0)                                          \
    ROW(ARB_texture_rectangle,                    110, 0)                                          \
    ROW(ARB_uniform_buffer_object,                110, 0)                                          \
    ROW(ARB_vertex_attrib_64bit,                  110, 0)                                          \
    ROW(ARB_viewport_array,                       110, 0)                                          \
    ROW(EXT_draw_buffers,                         0,   100)                                        \
    ROW(EXT_draw_instanced,                       0,   100)                                        \
    ROW(EXT_frag_depth,                           0,   100)                                        \
    ROW(EXT_geometry_point_size,                  0,   310)                                        \
    ROW(EXT_geometry_shader,                      0,   310)                                        \
    ROW(EXT_gpu_shader5,                          0,   310)                                        \
    ROW(EXT_primitive_bounding_box,               0,   310)                                        \
    ROW(EXT_separate_shader_objects,              0,   100)                                        \
    ROW(EXT_shader_integer_mix,                   110, 300)                                        \
    ROW(EXT_shader_io_blocks,                     0,   310)                                        \
    ROW(EXT_tessellation_point_size,              0,   310)                                        \
    ROW(EXT_tessellation_shader,                  0,   310)                                        \
    ROW(EXT_texture_array,                        110, 0)                                          \
    ROW(EXT_texture_buffer,                       0,   310)                                        \
    ROW(EXT_texture_cube_map_array,               0,   310)                                        \
    ROW(KHR_blend_equation_advanced,              110, 100)                                        \
    ROW(OES_geometry_point_size,                  0,   310)                                        \
    ROW(OES_geometry_shader,                      0,   310)                                        \
    ROW(OES_gpu_shader5,                          0,   310)                                        \
    ROW(OES_primitive_bounding_box,               0,   310)                                        \
    ROW(OES_sample_variables,                     0,   300)                                        \
    ROW(OES_shader_image_atomic,                  0,   310)                                        \
    ROW(OES_shader_io_blocks,                     0,   310)                                        \
    ROW(OES_shader_multisample_interpolation,     0,   300)                                        \
    ROW(OES_standard_derivatives,                 0,   100)                                        \
    ROW(OES_tessellation_point_size,              0,   310)                                        \
    ROW(OES_tessellation_shader,                  0,   310)                                        \
    ROW(OES_texture_3D,                           0,   100)                                        \
    ROW(OES_texture_buffer,                       0,   310)                                        \
    ROW(OES_texture_cube_map_array,               0,   310)                                        \
    ROW(OES_texture_storage_multisample_2d_array, 0,   310)

#define ENUMERATE(name, desktop, es) name,
enum extension { NO_EXTENSION, GLSL_EXTENSIONS(ENUMERATE) EXTENSION_COUNT };
#undef ENUMERATE
/* clang-format on */
