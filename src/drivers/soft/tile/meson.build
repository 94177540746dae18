core_sources += files('storage.c')
kernel_sources += files(
  'buffers.c',
  'clearing.c',
  'color_any.c',
  'color_bytes.c',
  'coverage.c',
  'depth_stencil.c',
  'interpolate.c',
  'scan.c',
  'shade.c',
  'shapes.c',
  'small.c',
  'tile.c',
)
