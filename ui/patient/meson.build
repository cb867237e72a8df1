names = [
  'compare',
  'findings',
  'heading',
  'impression',
  'page',
  'panel',
  'site-row',
  'sound-row',
  'tile',
]
