core_sources += files(
  'arrays.c',
  'fixed_point.c',
  'narrowed.c',
  'palette.c',
  'subject.c',
  'textures.c',
)
