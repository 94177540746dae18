foreach name : [
  'byte_model',
  'compressed_errors',
  'compressed_modes',
  'compressed_uploads',
  'copies',
  'encoding',
  'objects',
  'random_calls',
  'sampling',
  'sharing',
  'spellings',
  'uploads',
]
  gl_tests += {'texture-' + name.replace('_', '-'): files(name + '.c', 'helpers.c')}
endforeach
gl_tests += {'texture-image-units': files('image_units.c', 'helpers.c', '../program/programs.c')}
gl_tests += {
  'texture-later-versions': files('later_versions.c', 'helpers.c', '../program/programs.c'),
}
gl_tests += {'texture-not-finite': files('not_finite.c', 'helpers.c', '../program/programs.c')}
gl_tests += {'texture-shader-reads': files('shader_reads.c', 'helpers.c', '../program/programs.c')}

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
