names = [
  'dialog',
  'input-form',
  'protocol-guide',
  'who-form',
  'who-row',
]
