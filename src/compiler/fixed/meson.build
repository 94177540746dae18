core_sources += files('fragment.c', 'lighting.c', 'vector.c', 'vertex.c')
