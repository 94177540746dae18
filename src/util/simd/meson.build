core_sources += files('level.c')

level_settings = configuration_data()
level_settings.set('TSR_AVX512_IS_EMULATED', 0)

vector_levels = {'baseline': ['-DTSR_LEVEL_BASELINE']}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mfma', '-mf16c', '-mbmi', '-mbmi2', '-mlzcnt', '-mpopcnt']
  avx512 = ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl']
  if get_option('emulate_avx512')
    cc.has_header('simde/x86/avx512.h', required: true)
    # At -O2, GCC 12 crashes on some vectors that are wider than its registers.
    avx512 = ['-DTSR_EMULATE_AVX512', '-Wno-psabi', '-O1']
    level_settings.set('TSR_AVX512_IS_EMULATED', 1)
  endif
  vector_levels += {
    'avx2': ['-DTSR_LEVEL_AVX2'] + avx2,
    'avx512': ['-DTSR_LEVEL_AVX512'] + avx2 + avx512,
  }
endif

configure_file(output: 'level_settings.h', configuration: level_settings)
