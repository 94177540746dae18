unit_tests += {
  'sampler-filters': files('filters.c', 'reference.c', 'textures.c'),
  'sampler-footprints': files('footprints.c', 'reference.c', 'textures.c'),
  'sampler-tile-cache': files('reference.c', 'textures.c', 'tile_cache.c'),
}
