core_sources += files('storage.c')
kernel_sources += files(
  'advanced_blend.c',
  'buffers.c',
  'clearing.c',
  'color_any.c',
  'color_bytes.c',
  'coverage.c',
  'depth_stencil.c',
  'interpolate.c',
  'sample_values.c',
  'scan.c',
  'shade.c',
  'shapes.c',
  'small.c',
  'tile.c',
)
