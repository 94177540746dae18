core_sources += files('dispatch.c', 'grid.c')
kernel_sources += files('invocations.c')
