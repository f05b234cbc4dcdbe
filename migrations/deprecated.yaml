# Replaces each use of a DEPRECATED definition that only forwards to another.
version: 1
steps:
  - deprecated: true
