tessera_demo = custom_target(
  input: executable(
    'tessera-demo',
    files(
      'lettering.c',
      'main.c',
      'noise.c',
      'patterns.c',
      'scene.c',
      'shapes.c',
      'sky.c',
      'textures.c',
    ),
    dependencies: tool_common,
  ),
  output: 'tessera-demo.copied',
  command: copy_to_build_root,
  build_by_default: true,
)
