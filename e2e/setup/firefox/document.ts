import { waitFor } from '../wait-for';
import { findByRole, type RoleQuery } from './find-by-role';

/** Calls a method of Marionette's actor in one document. */
export type CallActor = <T>(method: string, ...args: unknown[]) => Promise<T>;

/** The app or the panel, in Firefox. */
export interface FirefoxDocument {
  /** Runs a function in the document. Its arguments and result travel as JSON. */
  evaluate<A extends unknown[], R>(fn: (...args: A) => R, ...args: A): Promise<Awaited<R>>;
  getByRole(role: string, name?: string | RegExp): FirefoxLocator;
  /** Gives a file to the document's file input, as its dialog would. */
  chooseFile(path: string): Promise<void>;
}

export interface FirefoxLocator {
  getByRole(role: string, name?: string | RegExp): FirefoxLocator;
  /** Waits for an enabled match, then clicks the first with real mouse events. */
  click(): Promise<void>;
  /** Types real keys. */
  type(text: string): Promise<void>;
  /** Waits for a match, and gives the first one's text. */
  text(): Promise<string>;
  /** Waits for a match, and gives the first one's attribute. */
  attribute(name: string): Promise<string | null>;
  /** The text of every match at this moment, for `expect.poll`. */
  texts(): Promise<string[]>;
}

function toQuery(role: string, name?: string | RegExp): RoleQuery {
  return { role, name: name instanceof RegExp ? { source: name.source, flags: name.flags } : name };
}

export function createDocument(callActor: CallActor): FirefoxDocument {
  function run<T>(expression: string, args: unknown[]): Promise<T> {
    // tsx wraps named functions in __name(), also those that are sent here as text.
    return callActor<T>('executeScript', `const __name = (fn) => fn; return ${expression};`, args, { timeout: 60_000 });
  }

  function locate(queries: readonly RoleQuery[]): FirefoxLocator {
    const matches = `(${findByRole.toString()})(arguments[0])`;
    const first = (filter = ''): Promise<object> =>
      waitFor(JSON.stringify(queries), () => run<object | null>(`${matches}${filter}[0]`, [queries]), 10_000);
    const firstEnabled = (): Promise<object> => first('.filter((element) => !element.disabled)');
    return {
      getByRole: (role, name) => locate([...queries, toQuery(role, name)]),
      click: async () => callActor('clickElement', await firstEnabled()),
      type: async (text) => callActor('sendKeysToElement', await firstEnabled(), text),
      text: async () => run('arguments[0].innerText', [await first()]),
      attribute: async (name) => run('arguments[0].getAttribute(arguments[1])', [await first(), name]),
      texts: () => run(`${matches}.map((element) => element.innerText)`, [queries]),
    };
  }

  return {
    evaluate: (fn, ...args) => run(`(${fn.toString()})(...arguments)`, args),
    getByRole: (role, name) => locate([toQuery(role, name)]),
    chooseFile: async (path) =>
      callActor('sendKeysToElement', await run(`document.querySelector('input[type=file]')`, []), path),
  };
}
