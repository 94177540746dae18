unit_tests += {
  'sampler-filters': files('filters.c', 'reference.c', 'textures.c', 'trials.c'),
  'sampler-footprints': files('footprints.c', 'reference.c', 'textures.c'),
  'sampler-gather': files('gather.c', 'reference.c', 'textures.c', 'trials.c'),
  'sampler-brick-cache': files('reference.c', 'textures.c', 'brick_cache.c'),
}
