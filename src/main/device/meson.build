core_sources += files(
  'dma_buf.c',
  'layout.c',
  'link.c',
  'mirror.c',
  'read.c',
  'traffic.c',
  'transfer.c',
)
