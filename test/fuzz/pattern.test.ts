import { properties } from "../pattern/properties.js";
import { fuzz } from "./fuzz.js";

for (const [name, { inputs, check }] of Object.entries(properties)) fuzz(`patterns: ${name}`, inputs, check);
