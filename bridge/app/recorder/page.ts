import { randomId } from '../../core/protocol/messages';
import { RECORDER_BINDING, RECORDER_CONTROLS, type RecorderControls } from '../../core/protocol/recorder';
import { SCREEN_KEY, type StartScreen } from '../../core/protocol/screen';
import { windowTransport } from '../../core/protocol/window-transport';
import { startScreen } from '../page/screen/screen-recorder';
import { installApi } from '../redux-api/install';
import { supplyReactHook } from '../react/hook';
import { recordPageOnceStarted } from './page-start';
import { Recorder } from './recorder';

// A test runner puts this in each frame, before the frame's own scripts.

type Binding = (documentId: string, json: string) => Promise<void>;

const documentId = randomId();
const transport = windowTransport('panel');
// The test may fake the timers later.
const later = setTimeout.bind(window);

/** A frame that is being removed can no longer call out, but the page around it can. */
function findBinding(): Binding {
  try {
    return (Reflect.get(window.top!, RECORDER_BINDING) as Binding | undefined) ?? Reflect.get(window, RECORDER_BINDING);
  } catch {
    return Reflect.get(window, RECORDER_BINDING) as Binding;
  }
}

let delivered: Promise<unknown> = Promise.resolve();
const recorder = new Recorder(
  'page',
  (json) => transport.send(json),
  (json) => void (delivered = findBinding()(documentId, json).catch(() => {})),
);
recorder.wantsLayers = true;

let hasScreen = window !== window.top;

function answer(): void {
  // It is there once the page has its layers.
  const take = Reflect.get(window, Symbol.for(SCREEN_KEY)) as ((start: StartScreen) => void) | undefined;
  if (take && !hasScreen) {
    hasScreen = true;
    take(startScreen);
  }
  recorder.answer();
}

transport.listen((json) => {
  if (recorder.hear(json)) later(answer);
});
// The first comes while the page can still be heard. A frame that is removed gets only the second.
for (const type of ['beforeunload', 'pagehide']) window.addEventListener(type, () => recorder.drain());

const controls: RecorderControls = {
  documentId,
  send: (json) => transport.send(json),
  async drain() {
    recorder.drain();
    // An older bridge answers in a message of its own.
    await new Promise((resolve) => later(resolve, 20));
    await delivered;
  },
};
Reflect.set(window, Symbol.for(RECORDER_CONTROLS), controls);

installApi('mcrel');
supplyReactHook();
recordPageOnceStarted();
