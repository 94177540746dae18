core_sources += files('data_type.c')
