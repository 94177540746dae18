core_sources += files(
  'counter.c',
  'depth_tiles.c',
  'fragment_state.c',
  'holdings.c',
  'pages.c',
  'samples.c',
  'scene.c',
)
