core_sources += files(
  'arrays.c',
  'commands.c',
  'dispatch.c',
  'draw.c',
  'fixed_arrays.c',
  'format.c',
  'generic_arrays.c',
  'indirect.c',
  'interleaved.c',
  'query.c',
)
