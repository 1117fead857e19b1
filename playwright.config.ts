import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e/tests',
  globalSetup: './e2e/setup/install-browsers.ts',
  // The built package needs no compiling, which would take longer than most tests.
  build: { external: ['**/dist/**'] },
  workers: 2,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 10_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
