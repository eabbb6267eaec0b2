#!/usr/bin/env node
require("../dist/zerogap.cjs");
