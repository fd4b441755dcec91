# Neither hook has a filter: a spec can claim a file of any name, and can itself be a module or follow a defaults file.
- id: specdir-check
  name: specdir check
  description: Check each changed configuration file that has a spec.
  language: node
  entry: specdir check --skip-unmatched --no-exist
  args: ["--"]
  types: []
  types_or: [file, symlink]
  require_serial: true
- id: specdir-lint
  name: specdir lint
  description: Check the specs.
  language: node
  entry: specdir lint
  pass_filenames: false
