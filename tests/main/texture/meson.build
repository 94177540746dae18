foreach name : [
  'compressed_errors',
  'compressed_modes',
  'compressed_uploads',
  'copies',
  'encoding',
  'objects',
  'random_calls',
  'sampling',
  'uploads',
]
  gl_tests += {'texture-' + name.replace('_', '-'): files(name + '.c', 'helpers.c')}
endforeach

test(
  'texture-format-page',
  executable(
    'format-page',
    'format_page.c',
    dependencies: [core, unit_support],
    build_by_default: false,
  ),
  args: files('../../../docs/formats.md'),
  suite: 'unit',
)
