names = [
  'dialog',
  'fact',
  'line',
  'test',
]
