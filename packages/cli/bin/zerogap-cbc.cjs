#!/usr/bin/env node
process.argv.splice(2, 0, "-cbc");
require("../dist/launcher.cjs");
