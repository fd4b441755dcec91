import { main } from "../../dist/cli.cjs";

main("specdir");
