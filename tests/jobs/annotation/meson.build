unit_tests += [
  ['agreement', files('test-agreement.c'), jobs_dep],
  ['suggest', files('test-suggest.c'), jobs_dep],
  ['team', files('test-team.c'), [jobs_dep, fixture_dep]],
]
