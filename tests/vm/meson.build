# Programs for the checks in checks/, which scripts/test-devices runs in a virtual machine.
vm_executables = []
foreach name, sources : vm_programs
  vm_executables += executable(
    name,
    sources,
    include_directories: public_includes,
    dependencies: [gl_support, dependency('libdrm', required: false, disabler: true)],
    build_by_default: false,
  )
endforeach
foreach name, sources : vm_libraries
  vm_executables += shared_module(
    name,
    sources,
    dependencies: dependency('libdrm', required: false, disabler: true),
    build_by_default: false,
  )
endforeach

alias_target('vm-programs', vm_executables, driver_files, tessera_run, tessera_tex)
