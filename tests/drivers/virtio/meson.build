if libdrm.found()
  unit_tests += {'virtio-merge': files('merge.c')}
endif
