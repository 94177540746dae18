core_sources += files(
  'counter.c',
  'fragment_state.c',
  'holdings.c',
  'pages.c',
  'samples.c',
  'scene.c',
)
