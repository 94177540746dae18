core_sources += files(
  'astc/color.c',
  'astc/reference.c',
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
  'astc/header_kernels.c',
  'astc/kernels.c',
  'astc/palette_kernels.c',
  'astc/sequence_kernels.c',
  'astc/texel_kernels.c',
  'astc/weight_kernels.c',
  'bptc/bc6h_kernels.c',
  'bptc/bc7_kernels.c',
  'etc/eac_kernels.c',
  'etc/etc2_kernels.c',
  'kernels.c',
  'plain/kernels.c',
  'rgtc/kernels.c',
  's3tc/kernels.c',
)

foreach subject : ['astc', 'bptc', 'srgb']
  core_sources += custom_target(
    input: 'tables' / subject + '_tables.py',
    output: subject + '_tables.c',
    command: [python, '-B', '@INPUT@', '@OUTPUT@'],
    depend_files: files('tables/astc_spec.py', 'tables/bptc_spec.py', 'tables/c_source.py'),
  )
endforeach

subdir('encode')
