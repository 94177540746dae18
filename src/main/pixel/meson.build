core_sources += files('capture.c', 'coding.c', 'locate.c', 'maps.c', 'modes.c', 'read.c')
