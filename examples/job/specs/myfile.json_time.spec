{
  "__spec__": { "title": "Time", "comment": "The five fields of a cron line." },
  "minute": { "type": "str", "required": true, "format": "^[0-9*/,-]+$", "example": "15", "comment": "Minute, 0 to 59" },
  "hour": { "type": "str", "required": true, "format": "^[0-9*/,-]+$", "example": "3", "comment": "Hour, 0 to 23" },
  "day-of-month": { "type": "str", "default": "*", "comment": "Day of the month, 1 to 31" },
  "month": { "type": "str", "default": "*", "comment": "Month, 1 to 12" },
  "day-of-week": { "type": "str", "default": "*", "comment": "Day of the week, 0 (Sunday) to 6" }
}
