core_sources += files(
  'builder.c',
  'captures.c',
  'data_type.c',
  'image_formats.c',
  'linked.c',
  'stages.c',
  'uniforms.c',
  'varyings.c',
)
