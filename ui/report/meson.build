names = [
  'batch-dialog',
  'dialog',
  'form',
]
