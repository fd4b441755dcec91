- id: specdir-check
  name: specdir check
  description: Check each changed configuration file that has a spec.
  language: node
  entry: specdir check --skip-unmatched --no-exist
  files: (?i)(\.(jsonc?|jsonl|ndjson|ya?ml|toml|ini|cfg|csv|tsv|env)|(^|/)\.env\.[^/]+)$
  require_serial: true
- id: specdir-lint
  name: specdir lint
  description: Check the specs when one of them changes.
  language: node
  entry: specdir lint
  files: (?i)\.spec$
  pass_filenames: false
