import {
  damagedAgrees,
  damagedCases,
  jsonAgrees,
  jsonCases,
  lineCases,
  linesAgree,
  tableCases,
  tablesAgree,
} from "../stream/properties.js";
import { fuzz } from "./fuzz.js";

fuzz("streamed JSON", jsonCases, jsonAgrees);
fuzz("streamed JSON Lines", lineCases, linesAgree);
fuzz("streamed CSV", tableCases, tablesAgree);
fuzz("streamed JSON that is damaged", damagedCases, damagedAgrees);
