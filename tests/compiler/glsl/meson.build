foreach subject : ['built_ins', 'combinations', 'declarations', 'images', 'layouts', 'link', 'rules', 'source', 'tolerated']
  unit_tests += {'glsl-' + subject: files('harness.c', subject + '.c')}
endforeach
unit_tests += {
  'glsl-expressions': files('../../drivers/soft/shader/harness.c', 'expressions.c', 'harness.c'),
}
gl_tests += {'glsl-execution': files('execution.c')}
