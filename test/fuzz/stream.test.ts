import * as p from "../records/properties.js";
import { fuzz } from "./fuzz.js";

fuzz("streamed JSON", p.jsonCases, p.jsonAgrees);
fuzz("streamed JSON Lines", p.lineCases, p.linesAgree);
fuzz("streamed CSV", p.tableCases, p.tablesAgree);
fuzz("streamed JSON that is damaged", p.damagedCases, p.damagedAgrees);
