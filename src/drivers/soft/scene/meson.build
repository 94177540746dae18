core_sources += files(
  'counter.c',
  'depth_tiles.c',
  'fragment_state.c',
  'references.c',
  'pages.c',
  'samples.c',
  'scene.c',
)
