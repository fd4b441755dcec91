#!/usr/bin/env node
require("../dist/cli.cjs").main("get-spec-defaults");
