subdir('soft')

core_sources += files('device.c', 'drm/dma_buf.c', 'drm/fourcc.c')

# Only its headers: drm/node.c opens the library on first need.
libdrm = dependency('libdrm', required: get_option('drm'))
libdrm_headers = libdrm.partial_dependency(compile_args: true)

if libdrm.found()
  core_sources += files(
    'drm/dumb.c',
    'drm/node.c',
    'probe/probe.c',
    'virtio/merge.c',
    'virtio/protocol.c',
    'virtio/resource.c',
    'virtio/shared.c',
    'virtio/staging.c',
    'virtio/texture.c',
    'virtio/virtio.c',
  )
else
  core_sources += files('probe/without_drm.c')
endif
