names = [
  'manual',
  'shortcut-row',
  'shortcuts',
]
