limits_arguments = ['-DIS_SANITIZED=' + is_sanitized.to_int().to_string()]

test(
  'limits',
  executable(
    'limits',
    ['limits.c', 'pattern.c', 'small_stack.c'],
    c_args: limits_arguments,
    dependencies: gl_support,
    build_by_default: false,
  ),
  suite: ['gl', 'limits'],
  timeout: 300,
  # Each worker's heap reserves address space, which the test caps.
  env: driver_environment + {'TESSERA_THREADS': '2'},
  depends: driver_files,
)

executable(
  'shader-growth',
  ['growth.c', 'pattern.c'],
  dependencies: gl_support,
  build_by_default: false,
)

gl_tests += {
  'maxima': files(
    '../main/program/programs.c',
    'maxima/framebuffers.c',
    'maxima/geometry.c',
    'maxima/images.c',
    'maxima/main.c',
    'maxima/memory.c',
    'maxima/programs.c',
    'maxima/state.c',
    'maxima/tessellation.c',
    'maxima/textures.c',
  ),
}
test('maxima-listed', find_program('maxima/listed.py'), suite: 'unit')
