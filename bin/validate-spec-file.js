#!/usr/bin/env node
require("../dist/cli.cjs").main("validate-spec-file");
