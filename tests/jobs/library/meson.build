unit_tests += [['anonymity', files('test-anonymity.c'), [jobs_dep, fixture_dep]]]
unit_tests += [['share-merge', files('test-share-merge.c'), [jobs_dep, fixture_dep]]]
