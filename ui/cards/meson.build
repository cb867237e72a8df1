names = [
  'dialog',
  'fact',
  'line',
  'teach-dialog',
  'test',
]
