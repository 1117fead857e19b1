// A debugger runs this script in the page that it watches.
import { SCREEN_KEY, type StartScreen } from '../../../core/protocol/screen';
import { startScreen } from './screen-recorder';

(Reflect.get(globalThis, Symbol.for(SCREEN_KEY)) as ((start: StartScreen) => void) | undefined)?.(startScreen);
