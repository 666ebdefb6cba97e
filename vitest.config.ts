import { defineConfig } from 'vitest/config';

/** These replace modules or globals, so each gets a process of its own. The others share compiled code. */
const ISOLATED = ['core/api', 'core/emitted', 'core/short-cuts', 'core/threads', 'cli/progress-bar', 'io/windows'].map(
  (name) => `test/${name}.test.ts`,
);

export default defineConfig({
  test: {
    testTimeout: 120_000,
    maxWorkers: '100%',
    // Thousands of short-lived solvers keep the collector busy.
    execArgv: ['--max-semi-space-size=64'],
    server: { deps: { external: [/\/dist\//] } },
    // No test uses the network, and extra certificates double the start of every process.
    env: { NODE_EXTRA_CA_CERTS: '' },
    projects: [
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: ['test/hosts/**', ...ISOLATED],
          isolate: false,
        },
      },
    ],
  },
});
