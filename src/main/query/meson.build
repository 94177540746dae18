core_sources += files('object.c', 'result.c', 'subject.c', 'sync.c')
