core_sources += files('isa.c')

isa_settings = configuration_data()
isa_settings.set('TSR_AVX512_IS_EMULATED', 0)

isas = {'baseline': ['-DTSR_ISA_BASELINE']}
if host_machine.cpu_family() == 'x86_64'
  avx2 = ['-mavx2', '-mfma', '-mf16c', '-mbmi', '-mbmi2', '-mlzcnt', '-mpopcnt']
  avx512 = ['-mavx512f', '-mavx512bw', '-mavx512dq', '-mavx512vl']
  if get_option('emulate_avx512')
    cc.has_header('simde/x86/avx512.h', required: true)
    # At -O2, GCC 12 crashes on some vectors that are wider than its registers.
    avx512 = ['-DTSR_EMULATE_AVX512', '-Wno-psabi', '-O1']
    isa_settings.set('TSR_AVX512_IS_EMULATED', 1)
  endif
  isas += {
    'avx2': ['-DTSR_ISA_AVX2'] + avx2,
    'avx512': ['-DTSR_ISA_AVX512'] + avx2 + avx512,
  }
endif

configure_file(output: 'isa_settings.h', configuration: isa_settings)
