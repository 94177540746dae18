core_sources += files('level.c')

vector_levels = {'baseline': ['-DTSR_LEVEL_BASELINE']}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mfma', '-mf16c', '-mbmi', '-mbmi2', '-mlzcnt', '-mpopcnt']
  avx512 = ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl']
  vector_levels += {
    'avx2': ['-DTSR_LEVEL_AVX2'] + avx2,
    'avx512': ['-DTSR_LEVEL_AVX512'] + avx2 + avx512,
  }
endif
