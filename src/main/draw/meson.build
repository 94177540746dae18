core_sources += files(
  'arrays.c',
  'commands.c',
  'draw.c',
  'fixed_arrays.c',
  'format.c',
  'generic_arrays.c',
  'interleaved.c',
  'query.c',
)
