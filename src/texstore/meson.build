core_sources += files(
  'bands.c',
  'convert.c',
  'copy.c',
  'mipmap.c',
  'pixels.c',
  'rows.c',
  'span.c',
  'transfer.c',
)
