core_sources += files(
  'chunks.c',
  'clip.c',
  'emit.c',
  'evaluation_stage.c',
  'export.c',
  'front.c',
  'geometry_stage.c',
  'line.c',
  'linkage.c',
  'patches.c',
  'point.c',
  'process.c',
  'tessellator.c',
  'topology.c',
  'triangle.c',
  'vertex_stage.c',
)
kernel_sources += files('fetch.c', 'project.c')
