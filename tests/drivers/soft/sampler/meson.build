unit_tests += {
  'sampler-filters': files('filters.c', 'reference.c', 'textures.c'),
}
