test_includes = include_directories('.')
# Such a build exports more symbols, and takes more time and memory.
is_sanitized = get_option('b_sanitize') != 'none'

subdir('support')

# Each folder adds `name: sources` to these. A unit test links the driver's insides.
# A GL test is an ordinary program that reaches the driver through libglvnd.
unit_tests = {}
gl_tests = {}
# These are like GL tests, but need DRM devices: a script in vm/checks runs $BUILD/tests/vm/NAME.
vm_programs = {}
# And these become $BUILD/tests/vm/libNAME.so, to be preloaded there.
vm_libraries = {}

subdir('util')
subdir('formats')
subdir('compiler/ir')
subdir('compiler/glsl')
subdir('drivers/soft')
subdir('drivers/virtio')
subdir('main')
subdir('codec')
subdir('winsys')
subdir('limits')
subdir('spirv')
subdir('direct')
subdir('tools')
subdir('examples')
subdir('abi')
subdir('fuzz')
subdir('robustness')
subdir('vm')

foreach name, sources : unit_tests
  program = executable(name, sources, dependencies: [core, unit_support], build_by_default: false)
  test(name, program, suite: 'unit', timeout: 300)
endforeach

foreach name, sources : gl_tests
  program = executable(
    name,
    sources,
    include_directories: public_includes,
    dependencies: gl_support,
    build_by_default: false,
  )
  test(name, program, suite: 'gl', timeout: 300, env: driver_environment, depends: driver_files)
  if name.startswith('winsys-')
    test(name + '-direct', program, suite: 'gl', timeout: 300, env: direct_environment, depends: direct_files)
  endif
endforeach

test('includes', find_program('includes.py'), suite: 'unit')
