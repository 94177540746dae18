core_sources += custom_target(
  input: gl_xml,
  output: 'uniform_commands.c',
  command: [python, files('generate_uniforms.py'), '@INPUT@', '@OUTPUT@'],
  depend_files: registry_files,
)

core_sources += files(
  'binary.c',
  'bindings.c',
  'blocks.c',
  'executable.c',
  'feedback.c',
  'handles.c',
  'link.c',
  'objects.c',
  'parameters.c',
  'primitives.c',
  'program.c',
  'ranges.c',
  'recipe.c',
  'shader.c',
  'spelling.c',
  'stages.c',
  'subject.c',
  'uniform.c',
  'variables.c',
)
