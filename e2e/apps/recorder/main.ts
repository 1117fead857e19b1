// A page on which a test starts the recorder itself.
import { Store } from 'mcrel';
import { startRecorder } from 'mcrel/recorder';

Object.assign(window, { Store, startRecorder });
