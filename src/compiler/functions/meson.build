core_sources += files(
  'bits.c',
  'function.c',
  'linear.c',
  'packing.c',
  'scalar.c',
  'system.c',
)
