#!/usr/bin/env node
// Not in dist, so that npm links the command in a clone that has not been built yet.
import '../dist/cli/main.js';
