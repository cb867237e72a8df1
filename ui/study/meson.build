names = [
  'analysis-form',
  'analysis-view',
  'cohort-form',
  'cohort-view',
  'figure-card',
  'page',
  'picker-row',
  'picker',
  'ranges-view',
  'saved-studies',
  'table-card',
]
