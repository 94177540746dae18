core_sources += files(
  'builder.c',
  'cells.c',
  'dead_code.c',
  'evaluate.c',
  'operation.c',
  'optimize.c',
  'rewrite.c',
  'simplify.c',
  'stage.c',
  'structure.c',
  'trip_count.c',
  'verify.c',
)
