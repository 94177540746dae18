core_sources += files('ldr_images.c', 'prepare.c', 'brick_cache.c', 'brick_decode.c', 'brick_store.c')
kernel_sources += files(
  'corners.c',
  'cube_edges.c',
  'fetch.c',
  'footprints.c',
  'gather.c',
  'general.c',
  'locate.c',
  'plane.c',
  'plane_fixed.c',
  'plane_float.c',
  'plane_nearest.c',
  'sample.c',
  'stacks.c',
  'store.c',
  'whole_batch.c',
  'wrap.c',
)
