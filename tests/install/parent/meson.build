# A project that takes Tessera as a subproject, for scripts/check-install.
project('parent', 'c')

executable(
  'decode_blocks',
  'main.c',
  dependencies: dependency('tessera-codec', fallback: 'tessera'),
)
