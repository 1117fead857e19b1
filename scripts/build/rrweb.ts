import { resolve } from 'node:path';
import type { Plugin } from 'vite';

const SURROUNDINGS = resolve('bridge/app/page/screen/rrweb-surroundings.ts');

/** For the version that package.json pins. */
const EDITS: readonly (readonly [from: string, to: string])[] = [
  // Mcrel decides whether mutations are read, and times that.
  ['new ObserverCtor(', 'guardedObserver(ObserverCtor, '],
  // Mcrel watches the fields, and has no use for selections or media.
  ['= initInputObserver(o);', '= () => {};'],
  ['= initSelectionObserver(o);', '= () => {};'],
  ['= initMediaInteractionObserver(o);', '= () => {};'],
  ['= initCustomElementObserver(o);', '= () => {};'],
  // No canvas is recorded, and the code for that is a sixth of all.
  [
    'canvasManager = new CanvasManager({',
    'canvasManager = ((_) => ({ lock() {}, unlock() {}, freeze() {}, unfreeze() {}, reset() {} }))({',
  ],
  ['var blob = typeof self', 'var blob = false && typeof self'],
  // Recording must not write to the app's elements.
  ['target.setAttribute("data-rr-is-password", "true");', ';'],
];

/** Fits rrweb's recorder into a page whose timers and console are watched. It has no options for any of this. */
export const fitRrweb: Plugin = {
  name: 'fit-rrweb',
  transform: {
    filter: { id: /@rrweb[\\/]record[\\/]dist[\\/]record\.js$/ },
    handler(source) {
      const edited = EDITS.reduce((code, [from, to]) => {
        if (code.split(from).length !== 2) throw new Error(`@rrweb/record no longer has exactly one "${from}".`);
        return code.replace(from, to);
      }, source);
      const names = 'console, guardedObserver, requestAnimationFrame, setTimeout';
      return { code: `import { ${names} } from ${JSON.stringify(SURROUNDINGS)};\n${edited}`, map: null };
    },
  },
};
