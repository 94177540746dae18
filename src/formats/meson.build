core_sources += files(
  'bptc/reference.c',
  'codec.c',
  'etc/reference.c',
  'format.c',
  'pixels.c',
  'plain/reference.c',
  'reference.c',
  'rgtc/reference.c',
  's3tc/reference.c',
)

kernel_sources += files(
  'bptc/bc6h_kernels.c',
  'bptc/bc7_kernels.c',
  'etc/eac_kernels.c',
  'etc/etc2_kernels.c',
  'kernels.c',
  'plain/kernels.c',
  'rgtc/kernels.c',
  's3tc/kernels.c',
)

foreach subject : ['bptc', 'srgb']
  core_sources += custom_target(
    input: 'tables' / subject + '_tables.py',
    output: subject + '_tables.c',
    command: [python, '-B', '@INPUT@', '@OUTPUT@'],
    depend_files: files('tables/bptc_spec.py', 'tables/c_source.py'),
  )
endforeach
