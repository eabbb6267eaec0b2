#!/usr/bin/env node
require("@zerogap/cli/bin/zerogap-cbc.cjs");
