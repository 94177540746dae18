device_helpers = files('helpers.c', '../texture/helpers.c')

# Shared memory imports as a dma-buf does, so this one needs no device.
gl_tests += {'device-imports': files('imports.c', '../program/programs.c') + device_helpers}

vm_programs += {
  'device-failures': files('failures.c', 'faults.c') + device_helpers,
  'device-formats': files('formats.c') + device_helpers,
  'device-mirror': files('mirror.c') + device_helpers,
  'device-two-copies': files('two_copies.c', 'faults.c') + device_helpers,
  'device-sharing': files('sharing.c') + device_helpers,
}

# For LD_PRELOAD.
vm_libraries += {'damage': files('damage.c')}
