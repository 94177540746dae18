core_sources += files(
  'builder.c',
  'captures.c',
  'data_type.c',
  'linked.c',
  'uniforms.c',
  'varyings.c',
)
