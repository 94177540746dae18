core_sources += files('format.c')
core_sources += custom_target(
  input: 'srgb_tables.py',
  output: 'srgb_tables.c',
  command: [python, '@INPUT@', '@OUTPUT@'],
)
