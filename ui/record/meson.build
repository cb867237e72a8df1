names = [
  'dialog',
  'input-form',
  'protocol-editor',
  'protocol-guide',
  'protocol-picker',
  'who-form',
  'who-row',
]
