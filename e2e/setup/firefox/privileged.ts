import type { CallActor } from './document';
import type { Marionette } from './marionette';

/** Runs the body of an async function in Firefox's own window, with `args`, `gDevTools` and `toolbox` in scope. */
export type RunPrivileged = <T = void>(body: string, ...args: unknown[]) => Promise<T>;

const PRELUDE = `
  const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs');
  const { gDevTools } = require('devtools/client/framework/devtools');
  const toolbox = gDevTools.getToolboxForTab(gBrowser.selectedTab);`;

export function privilegedRunner(marionette: Marionette): RunPrivileged {
  return (body, ...args) =>
    marionette.send('WebDriver:ExecuteScript', {
      script: `return (async (...args) => { ${PRELUDE} ${body} })(...arguments);`,
      args,
    });
}

/** `browserElement` is an expression for the <browser> element that holds the document. */
export function actorCaller(run: RunPrivileged, browserElement: string): CallActor {
  return async (method, ...args) => {
    // As JSON text, or the outer Marionette call would look for the document's elements in Firefox's own window.
    const json = await run<string>(
      `const actor = ${browserElement}.browsingContext.currentWindowGlobal.getActor('MarionetteCommands');
       const capabilities = { toJSON: () => ({ 'moz:webdriverClick': true }) };
       return JSON.stringify((await actor[args[0]](...JSON.parse(args[1]), capabilities)) ?? null);`,
      method,
      JSON.stringify(args),
    );
    return JSON.parse(json);
  };
}
