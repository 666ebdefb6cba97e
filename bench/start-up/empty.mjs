// An empty process, for comparison with small-run.mjs.
