- id: ufo-cli-check
  name: Check glyph outlines
  description: Finds faults in outlines and between masters. Name the fonts in `args`.
  language: python
  entry: ufo-cli check
  # A changed glyph can break other masters and composites, so whole fonts are checked.
  args: ["."]
  pass_filenames: false
  files: '(\.(glif|designspace|glyphs|glyph|ufoz)|\.ufo/.*\.plist|ufo-cli\.toml)$'
