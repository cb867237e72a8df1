names = [
  'dialog',
  'pane',
  'row',
]
