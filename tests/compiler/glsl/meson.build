foreach subject : ['built_ins', 'link', 'rules', 'source', 'tolerated']
  unit_tests += {'glsl-' + subject: files('harness.c', subject + '.c')}
endforeach
gl_tests += {'glsl-execution': files('execution.c')}
