names = [
  'activity-row',
  'preferences',
  'veil',
  'window',
]
