# scripts/fuzz builds these with clang. Other builds only describe them, for the linter.
# The fuzzers' own code is left out of the coverage, which is for the code under test.
fuzzer_arguments = cc.get_supported_arguments('-fno-sanitize-coverage=inline-8bit-counters,pc-table')

command_table = custom_target(
  input: gl_xml,
  output: 'commands.c',
  command: [python, files('calls/generate_commands.py'), '@INPUT@', '@OUTPUT@'],
  depend_files: registry_files,
  build_by_default: false,
)

fuzzers = {
  'readers': [
    files('readers.c'),
    [tool_common, unit_support, declare_dependency(link_with: tex_readers)],
  ],
  'decoders': [files('decoders.c'), [core, unit_support]],
  'glsl': [files('context.c', 'glsl/glsl.c', 'glsl/mutate.c'), gl_support],
  'spirv': [files('context.c', 'spirv.c') + spirv_rig, gl_support],
  'calls': [
    files('calls/arguments.c', 'calls/calls.c', 'calls/mutate.c', 'calls/programs.c')
    + files('calls/steps.c', 'context.c')
    + [command_table],
    gl_support,
  ],
}

fuzzer_programs = []
foreach name, parts : fuzzers
  fuzzer_programs += executable(
    'fuzz-' + name,
    parts[0],
    dependencies: parts[1],
    c_args: fuzzer_arguments,
    link_args: '-fsanitize=fuzzer',
    build_by_default: false,
  )
endforeach
alias_target('fuzzers', fuzzer_programs, driver_files)
