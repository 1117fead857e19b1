import { join } from 'node:path';
import type { JSONReport, JSONReportTestResult } from '@playwright/test/reporter';
import { FRUGAL_ARGS, NO_PRELOADING } from './chromium/launch';
import type { Workshop } from './command';
import { ensureBrowser } from './find-browser';
import { ROOT } from './paths';
import type { AppServer } from './server';

interface Run {
  readonly status: number | null;
  /** By file, then by test, then by server. */
  readonly results: JSONReportTestResult[];
}

/** Runs a user's Playwright tests against each server: `spec`, and those that the workshop has. */
export async function runPlaywright(
  workshop: Workshop,
  servers: AppServer | readonly AppServer[],
  spec?: string,
): Promise<Run> {
  const launchOptions = {
    executablePath: ensureBrowser('chromium'),
    args: ['--disable-gpu', '--disable-background-networking', NO_PRELOADING, ...FRUGAL_ARGS],
  };
  const projects = [servers].flat().map((server, index) => ({
    name: servers instanceof Array ? `server-${index}` : '',
    use: { baseURL: server.url('/') },
  }));
  const config = { reporter: 'json', workers: 1, outputDir: 'results', use: { launchOptions }, projects };
  workshop.write('playwright.config.mjs', `export default ${JSON.stringify(config)};`);
  if (spec) workshop.write('app.spec.mjs', spec);
  const { status, stdout } = await workshop.node([join(ROOT, 'node_modules/@playwright/test/cli.js'), 'test']).ended;
  const { suites, errors } = JSON.parse(stdout) as JSONReport;
  if (errors.length > 0) throw new Error(errors[0]!.message);
  return {
    status,
    results: suites.flatMap(({ specs }) => specs.flatMap(({ tests }) => tests.map(({ results }) => results[0]!))),
  };
}
