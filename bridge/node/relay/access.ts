import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { hostname, networkInterfaces } from 'node:os';

export interface AccessRules {
  readonly token: string;
  /** What the server binds to. */
  readonly host: string;
  /** Further names of this machine, as a container or an emulator knows it. */
  readonly names: readonly string[];
  /** Further origins whose pages may connect their stores. */
  readonly origins: readonly string[];
}

export interface Refusal {
  readonly status: 400 | 401 | 403 | 503;
  readonly reason: string;
}

export const isLoopback = (name: string): boolean => /^((.+\.)?localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i.test(name);

export const inBrackets = (host: string): string => (/^[^[].*:|^:/.test(host) ? `[${host}]` : host);

export function ownAddresses(): string[] {
  return Object.values(networkInterfaces()).flatMap((list) => list?.map(({ address }) => inBrackets(address)) ?? []);
}

const parse = (url: string): URL | undefined => (URL.canParse(url) ? new URL(url) : undefined);
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** The name in a Host header, as a URL spells it. */
export const nameInHost = (host: string): string | undefined =>
  /^[\w.:[\]-]+$/.test(host) ? parse(`http://${host}`)?.hostname : undefined;

/** Whether a name is this machine's. Any other may be an attacker's, that was made to resolve here. */
function isOwnName(name: string, { host, names: given }: AccessRules): boolean {
  if (isLoopback(name) || given.includes(name)) return true;
  const names = [inBrackets(host), hostname(), `${hostname()}.local`, ...ownAddresses()];
  return !isLoopback(host) && names.some((own) => own.toLowerCase() === name);
}

export function checkHost({ headers: { host = '' } }: IncomingMessage, rules: AccessRules): Refusal | undefined {
  const name = nameInHost(host);
  if (name && isOwnName(name, rules)) return undefined;
  const advice = name ? '; if it is, start the relay with --allow-host' : '';
  return { status: 403, reason: `the Host "${host}" is not this machine${advice}` };
}

export function checkToken(query: URLSearchParams, { token }: AccessRules): Refusal | undefined {
  if (timingSafeEqual(digest(query.get('token') ?? ''), digest(token))) return undefined;
  return { status: 401, reason: 'the token is wrong or missing; use the address that mcrel printed' };
}

/** Only a browser is bound to send its origin. An app may be any local page, but a viewer only the served one. */
export function checkOrigin({ headers }: IncomingMessage, isViewer: boolean, rules: AccessRules): Refusal | undefined {
  const { origin, host } = headers;
  if (origin === undefined) return undefined;
  const url = parse(origin);
  const isAllowed = isViewer
    ? url?.host === host
    : rules.origins.includes(origin) || (url !== undefined && isOwnName(url.hostname, rules));
  const advice = isViewer ? '' : '; to allow it, start the relay with --origin';
  return isAllowed ? undefined : { status: 403, reason: `the Origin "${origin}" is foreign${advice}` };
}
