import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const common = {
  // Commands that tests start then skip compiling.
  env: { NODE_COMPILE_CACHE: join(import.meta.dirname, 'node_modules/.cache/node') },
  setupFiles: ['test/support/seed.ts'],
  testTimeout: 180_000,
  hookTimeout: 60_000,
  expect: { poll: { timeout: 30_000 } },
};

export default defineConfig({
  test: {
    maxWorkers: 2,
    globalSetup: 'test/support/build-service.ts',
    projects: [
      {
        test: {
          ...common,
          name: 'logic',
          include: ['test/**/*.test.ts'],
          exclude: ['test/screens/**'],
          isolate: false,
        },
      },
      {
        test: {
          ...common,
          name: 'screens',
          include: ['test/screens/**/*.test.ts'],
          globalSetup: 'test/support/build-screens.ts',
        },
      },
    ],
  },
});
