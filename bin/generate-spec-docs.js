#!/usr/bin/env node
require("../dist/cli.cjs").main("generate-spec-docs");
