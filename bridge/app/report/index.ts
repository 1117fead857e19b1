import { isPage } from '../../core/runtime';
import { shareNothing } from '../../core/shared';
import { addReportButton } from '../page/report-button';
import { takeOffers, type OfferOptions } from '../recording/offers';
import { PageRecording, type Report, type ReportOptions } from './page-recording';

export type { MaskOptions } from '../../core/masking/masker';
export type { ReportOptions };

export interface RecorderOptions {
  /** The app's version, for the report. */
  readonly version?: string;
  /** Stores to record, by name: whatever `connectDevtools` takes. Those that the app connects are recorded too. */
  readonly stores?: Readonly<Record<string, object>>;
  /** Paths, in any of `stores`, whose values are in no report. */
  readonly redact?: readonly string[];
  /** At least this much is kept, if the budget allows. The default is 120. */
  readonly seconds?: number;
  /** The size budget. The default is 32 MB. */
  readonly maxBytes?: number;
  /** `false` leaves the screen out. */
  readonly screen?: boolean;
  /** For every report. */
  readonly mask?: ReportOptions['mask'];
  /** Shows a "Report a bug" button, which asks for a note and saves the file. */
  readonly button?: boolean;
  /** Gets a report a second after an error, and then none for half a minute. */
  readonly onError?: (report: Blob, error: { readonly message: string }) => unknown;
}

export interface Recorder {
  /** Resolves to a gzipped session, with its secrets masked. */
  report(options?: ReportOptions): Promise<Blob>;
  /** Records one more store. Returns the function that ends that. */
  addStore(store: object, options?: OfferOptions): () => void;
  /** Forgets all that was recorded. */
  stop(): void;
}

const ERROR_DELAY_MS = 1_000;
const ERROR_INTERVAL_MS = 30_000;

let isRunning = false;

function checkOptions({ seconds, maxBytes, redact, stores, onError }: RecorderOptions): void {
  for (const [name, value] of Object.entries({ seconds, maxBytes }))
    if (value !== undefined && !(typeof value === 'number' && value > 0))
      throw new RangeError(`startRecorder: ${name} must be a number above 0, but is ${String(value)}`);
  if (redact !== undefined && !(Array.isArray(redact) && redact.every((path) => typeof path === 'string' && path)))
    throw new TypeError("startRecorder: redact must be an array of paths, such as ['auth.token']");
  if (Array.isArray(stores))
    throw new TypeError('startRecorder: stores must name each store, as in { cart: cartStore }');
  if (onError !== undefined && typeof onError !== 'function')
    throw new TypeError('startRecorder: onError must be a function');
}

const refusing =
  (reason: string): Recorder['report'] =>
  () =>
    Promise.reject(new Error(`There is no report: ${reason}`));

/** Keeps the last minutes of the page in memory, for a bug report. It obeys no debugger, and sends nothing anywhere. */
export function startRecorder(options: RecorderOptions = {}): Recorder {
  checkOptions(options);
  if (!isPage()) return { report: refusing('this is no browser page.'), addStore: () => () => {}, stop() {} };
  if (isRunning) throw new Error('startRecorder: a recorder is running in this page already. Call its stop() first.');
  shareNothing();
  const { stores = {}, redact, onError } = options;
  let reportedAt = -Infinity;
  let recording: PageRecording | undefined = new PageRecording(options, (message) => {
    if (!onError || Date.now() - reportedAt < ERROR_INTERVAL_MS) return;
    reportedAt = Date.now();
    // By then the screen shows what became of the error.
    setTimeout(() => void recording?.report({}).then(({ file }) => onError(file, { message })), ERROR_DELAY_MS);
  });
  const makeReport = (given: ReportOptions = {}): Promise<Report> =>
    recording?.report(given) ?? Promise.reject(new Error('There is no report: the recorder has been stopped.'));
  const removeButton = options.button ? addReportButton(makeReport) : undefined;
  const recorder: Recorder = {
    report: async (given) => (await makeReport(given)).file,
    addStore: (source, more) => recording?.addStore({ ...more, source, store: new WeakRef(source) }) ?? (() => {}),
    stop() {
      if (!recording) return;
      recording.stop();
      recording = undefined;
      isRunning = false;
      takeOffers(undefined);
      removeButton?.();
    },
  };
  isRunning = true;
  try {
    for (const [name, store] of Object.entries(stores)) recorder.addStore(store, { name, redact });
  } catch (error) {
    recorder.stop();
    throw error;
  }
  takeOffers((offer) => {
    try {
      offer.onWithdrawn = recording!.addStore(offer);
    } catch {
      // In production, `connectDevtools` refuses nothing.
    }
  });
  return recorder;
}
