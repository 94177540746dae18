core_sources += files(
  'clear.c',
  'map.c',
  'objects.c',
  'store.c',
)
