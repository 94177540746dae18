scene_modules = custom_target(
  output: 'modules',
  command: [python, files('compile_scenes.py'), meson.current_source_dir() / 'scenes', '@OUTPUT@'],
  depend_files: files(
    'scenes/compute',
    'scenes/data',
    'scenes/doubles',
    'scenes/floats',
    'scenes/flow',
    'scenes/geometry',
    'scenes/integers',
    'scenes/streams',
    'scenes/tessellation',
    'scenes/textures',
  ),
  build_by_default: false,
)
spirv_rig = files('rig.c')

test(
  'spirv-scenes',
  executable(
    'spirv-scenes',
    ['scenes.c', spirv_rig, program_helpers],
    c_args: [
      '-DSCENES="@0@"'.format(meson.current_source_dir() / 'scenes'),
      '-DMODULES="@0@"'.format(scene_modules.full_path()),
    ],
    dependencies: gl_support,
    build_by_default: false,
  ),
  suite: 'gl',
  timeout: 300,
  env: driver_environment,
  depends: [driver_files, scene_modules],
)

gl_tests += {
  'spirv-instructions': files('assembler.c', 'instructions.c'),
  'spirv-objects': files('assembler.c', 'objects.c') + program_helpers,
}

test(
  'spirv-refusals',
  executable(
    'spirv-refusals',
    ['../limits/pattern.c', '../limits/small_stack.c', 'assembler.c', 'refusals.c'],
    c_args: limits_arguments,
    dependencies: gl_support,
    build_by_default: false,
  ),
  suite: ['gl', 'limits'],
  timeout: 300,
  env: driver_environment,
  depends: driver_files,
)
