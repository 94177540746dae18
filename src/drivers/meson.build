core_sources += files('image.c')

subdir('soft')
