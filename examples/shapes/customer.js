// A database record with a class of its own, dates, a union and a list of blocks.
import { shape, SpecLoader } from "specdir";

class ObjectId {
  constructor(hex) {
    this.hex = hex;
  }
}

const customer = shape({
  _id: "ObjectId",
  name: String,
  joined: Date,
  age: ["int", "null"],
  cards: [{ lastDigits: "str", expires: "date" }],
});
const specs = new SpecLoader({ customer }, { types: { ObjectId: (value) => value instanceof ObjectId } });

const { issues } = specs.validate("customer", {
  _id: new ObjectId("65f1c0ffee0123456789abcd"),
  name: "Test Customer",
  joined: new Date("2024-03-01T09:30:00Z"),
  age: null,
  cards: [
    { lastDigits: 4242, expires: "2030-04-30" },
    { lastDigits: "1881", colour: "blue" },
  ],
});
for (const { code, message } of issues) console.log(`${code}: ${message}`);
