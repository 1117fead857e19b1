import { build, createServer, type InlineConfig, type Rolldown, type ViteDevServer } from 'vite';

/** Vite sets `NODE_ENV` once for a process and then follows it, so one test's mode would leak into the next. */
async function inMode<Result>(mode: 'production' | 'development', run: () => Promise<Result>): Promise<Result> {
  const outer = process.env.NODE_ENV;
  process.env.NODE_ENV = mode;
  try {
    return await run();
  } finally {
    if (outer === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = outer;
  }
}

/** A production build in memory. Gives its first chunk. */
export async function buildWithVite(config: InlineConfig): Promise<Rolldown.OutputChunk> {
  const result = await inMode('production', () =>
    build({ configFile: false, logLevel: 'error', ...config, build: { write: false, ...config.build } }),
  );
  return ([result].flat()[0] as Rolldown.RolldownOutput).output[0];
}

export function serveWithVite(root: string, config: InlineConfig = {}): Promise<ViteDevServer> {
  return inMode('development', async () => {
    const server = await createServer({
      configFile: false,
      root,
      cacheDir: `${root}/.vite`,
      logLevel: 'error',
      server: { host: '127.0.0.1', port: 0 },
      ...config,
    });
    return server.listen();
  });
}
