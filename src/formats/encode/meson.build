core_sources += files('encode.c')

kernel_sources += files(
  'batch.c',
  'bc6h.c',
  'bc7.c',
  'bptc.c',
  'eac.c',
  'etc.c',
  'etc2_modes.c',
  'line.c',
  'rgtc.c',
  's3tc.c',
)
