{
  "__spec__": { "comment": "One order, as a row of the sales team's spreadsheet" },
  "id": { "type": "str", "required": true, "format": "^\\d{6}$", "hint": "an order id has six digits", "comment": "Order id; a text, so that its leading zeros stay" },
  "customer": { "type": "str", "required": true, "comment": "Name on the invoice" },
  "amount": { "type": "float", "required": true, "exclusive_min": 0, "comment": "Total in euros" },
  "shipped": { "type": "date", "comment": "Empty until it has left the warehouse" }
}
