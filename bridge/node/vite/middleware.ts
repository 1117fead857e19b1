import type { IncomingMessage, ServerResponse } from 'node:http';
import { DEV_SERVER_PATH, EDITOR_PATH } from '../../core/protocol/dev-server';
import { checkHost, checkOrigin, nameInHost, type AccessRules, type Refusal } from '../relay/access';
import { headersFor, type ServedFile } from '../relay/panel-files';

/** The parts of Vite's dev server that are used, which are the same from Vite 5 on. */
export interface DevServer {
  readonly config: {
    readonly base: string;
    readonly server: {
      readonly host?: string | boolean | undefined;
      readonly allowedHosts?: readonly string[] | true | undefined;
    };
  };
  readonly moduleGraph: { getModuleByUrl(url: string): Promise<{ readonly file: string | null } | undefined> };
}

type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

const NOT_A_POST: Refusal = { status: 403, reason: 'only the panel may ask for the editor' };

/** The relay's, with the names that the app's own configuration allows. */
function rulesFor(
  { headers }: IncomingMessage,
  { host = 'localhost', allowedHosts = [] }: DevServer['config']['server'],
): AccessRules {
  const name = nameInHost(headers.host ?? '') ?? '';
  const isAllowed =
    allowedHosts === true ||
    allowedHosts.some((each) => each === name || (each.startsWith('.') && `.${name}`.endsWith(each)));
  return {
    token: '',
    origins: [],
    names: isAllowed ? [name] : [],
    host: typeof host === 'string' ? host : host ? '0.0.0.0' : 'localhost',
  };
}

/** Serves the panel, which talks to its page inside the browser. So no state passes through the server. */
export function servePanel({ config, moduleGraph }: DevServer, files: ReadonlyMap<string, ServedFile>): Middleware {
  /** Only a module of the app can be opened. */
  async function editorAddress(query: URLSearchParams): Promise<string | undefined> {
    const path = query.get('path') ?? '';
    const module = await moduleGraph.getModuleByUrl(
      path.startsWith(config.base) ? path.slice(config.base.length - 1) : path,
    );
    const place = [module?.file, Number(query.get('line')) || 1, Number(query.get('column')) || 1].join(':');
    return module?.file ? `${config.base}__open-in-editor?file=${encodeURIComponent(place)}` : undefined;
  }

  return (request, response, next) => {
    if (!request.url?.startsWith(DEV_SERVER_PATH)) return next();
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const path = pathname.slice(DEV_SERVER_PATH.length - 1);
    const answer = (status: number, { type, body }: { type: string; body: string | Uint8Array }): void =>
      void response.writeHead(status, { ...headersFor(path, "'self'"), 'Content-Type': type }).end(body);
    const say = (status: number, body: string): void => answer(status, { type: 'text/plain; charset=utf-8', body });
    // HTTP/2 has the host in another header.
    request.headers.host ??= request.headers[':authority'] as string | undefined;
    const rules = rulesFor(request, config.server);
    const isForEditor = pathname === EDITOR_PATH;
    const refusal =
      checkHost(request, rules) ??
      checkOrigin(request, true, rules) ??
      (isForEditor && request.method !== 'POST' ? NOT_A_POST : undefined);
    if (refusal) return say(refusal.status, `Refused: ${refusal.reason.split(';', 1)[0]}.\n`);
    if (!isForEditor) return files.has(path) ? answer(200, files.get(path)!) : say(404, 'Not found.\n');
    void editorAddress(searchParams)
      .catch(() => undefined)
      .then((address) => {
        if (address === undefined) return say(404, 'That is no module of the app.\n');
        request.url = address;
        next();
      });
  };
}
