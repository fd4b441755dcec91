import * as p from "../generate/properties.js";
import { fuzz } from "./fuzz.js";

fuzz("exported schemas", p.exportCases, p.exportAgrees);
fuzz("changes of specs", p.diffCases, p.diffIsSound);
fuzz("inferred specs", p.sampleCases, p.samplesPass);
fuzz("docs tables", p.tableCases, p.tableHasItsRows);
