core_sources += files(
  'fragment_tests.c',
  'hint.c',
  'output.c',
  'rasterization.c',
  'subject.c',
  'viewport.c',
)
