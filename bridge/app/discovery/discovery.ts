import type { Viewer } from '../../core/protocol/messages';
import { isRemoteViewer } from '../../core/protocol/relay';
import { setOwnTimeout } from '../../core/runtime';
import { recordPage } from '../layers';
import { listenToPanels, postToPanels } from '../link/channel';
import { shareClaims } from '../link/claims';
import { wasOptedOut } from '../link/early-start';
import { findElement } from '../page/elements';
import { providedValues } from '../react/held-values';
import { ReactWatch } from '../react/react-watch';
import { findRoots } from '../react/roots';
import { hasRefusedApi } from '../redux-api/globals';
import { pageTravel } from '../travel/page-travel';
import { connectFound } from './connect-found';
import { survey } from './survey';

const SURVEY_INTERVAL_MS = 1_000;
/** Each reads the whole page, so a page that has shown nothing by then is left alone. */
const MAX_SURVEYS = 15;
/** The extension's copy of this code and the app's would find the same. */
const STARTED = /* @__PURE__ */ Symbol.for('mcrel.discovery.1');

/** While a panel is open, connects the stores in React's providers, and tells the panel what else the page uses. */
class Discovery {
  private readonly viewers = new Set<Viewer>();
  private readonly react = new ReactWatch({
    onCommit: (root) => (hasRefusedApi() ? [] : providedValues(root, true)).forEach(connectFound),
    onStatus() {},
  });
  private timer: ReturnType<typeof setTimeout> | undefined;
  private surveysLeft = 0;

  greet(viewer: Viewer): void {
    // A panel beside the app is no part of it.
    if (findElement('html[data-mcrel-panel]') || hasRefusedApi()) return;
    this.viewers.add(viewer);
    if (!wasOptedOut()) recordPage();
    this.react.start();
    for (const root of findRoots()) providedValues(root, false).forEach(connectFound);
    this.surveysLeft = MAX_SURVEYS;
    clearTimeout(this.timer);
    this.survey();
  }

  part(viewer: Viewer): void {
    if (!this.viewers.delete(viewer) || this.viewers.size > 0) return;
    this.react.stop();
    clearTimeout(this.timer);
  }

  private survey(): void {
    // Also with a store, since the app may yet turn off one that was found.
    if (--this.surveysLeft > 0) this.timer = setOwnTimeout(() => this.survey(), SURVEY_INTERVAL_MS);
    if (pageTravel().storeCount > 0) return;
    // React DevTools may have brought a hook of its own since.
    this.react.start();
    postToPanels({ type: 'found', ...survey(findRoots()) });
  }
}

export function discoverStores(): void {
  if (!Reflect.defineProperty(globalThis, STARTED, { value: {} })) return;
  shareClaims();
  const discovery = new Discovery();
  listenToPanels((message) => {
    // The commands behind a relay go on seeing only the stores that the app connects.
    if (message.type === 'discover' && !isRemoteViewer(message.viewer)) discovery.greet(message.viewer ?? 'extension');
    if (message.type === 'detach') discovery.part(message.viewer);
  });
}
