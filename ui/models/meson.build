names = [
  'experiment-view',
  'fact',
  'form',
  'list',
  'row',
  'view',
]
