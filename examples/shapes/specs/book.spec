{
  "isbn": { "type": "str", "required": true, "format": "^\\d{13}$" },
  "pages": { "type": "int", "min": 1 },
  "language": { "default": "en" }
}
