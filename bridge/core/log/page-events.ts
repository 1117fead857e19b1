// What happens in a page beside its stores. Each is an entry of the `events` layer, with a note of the kind `page`.

/** An entry of any store or layer in the frame. Its time tells it from one with that number in a namesake. */
export interface EntryLink {
  readonly store: string;
  readonly seq: number;
  readonly time: number;
}

export const STEP_ACTIONS = ['click', 'type', 'select', 'press', 'submit'] as const;

export interface Step {
  readonly type: 'step';
  readonly action: (typeof STEP_ACTIONS)[number];
  /** The target's ARIA role, or else its tag. */
  readonly role: string;
  readonly name: string;
  /** What the field holds after the run of keys, the chosen option, or the key. A password field has none. */
  readonly value?: string;
  /** When the last key of a run came, or the click that followed a press. */
  readonly lastAt?: number;
  /** Its place, from 0, among the visible controls that look the same. Absent if there is no other. */
  readonly nth?: number;
}

export const NAVIGATION_WAYS = ['load', 'reload', 'push', 'replace', 'traverse'] as const;

export interface Navigation {
  readonly type: 'navigation';
  readonly way: (typeof NAVIGATION_WAYS)[number];
  readonly address: string;
}

export interface Body {
  /** For what is not text, a few words about it. */
  readonly text: string;
  /** The text is only the start. */
  readonly isCut: boolean;
}

export const REQUEST_STATES = ['pending', 'done', 'failed', 'aborted'] as const;

/** No header is recorded. Bodies are, only while a debugger watches; a reply's once the app has read it. */
export interface HttpRequest {
  readonly type: 'request';
  readonly method: string;
  readonly address: string;
  /** `failed`: no reply came. One with an error's status is `done`. */
  readonly state: (typeof REQUEST_STATES)[number];
  readonly status?: number;
  /** In milliseconds, until the reply's headers or its failure. */
  readonly duration?: number;
  readonly requestBody?: Body;
  readonly responseBody?: Body;
}

export interface SocketMessage {
  readonly type: 'message';
  readonly direction: 'in' | 'out';
  readonly address: string;
  readonly body?: Body;
}

export const ERROR_SOURCES = ['uncaught', 'rejection', 'boundary', 'console'] as const;

export interface ChangeRead {
  readonly entry: EntryLink;
  readonly path: string;
}

/** Its stack is the entry's. */
export interface PageError {
  readonly type: 'error';
  readonly source: (typeof ERROR_SOURCES)[number];
  readonly message: string;
  /** The React component that threw, and the boundary that caught. */
  readonly component?: string;
  readonly boundary?: string;
  /** The last changes to what that component read or was passed, latest first. */
  readonly changes?: readonly ChangeRead[];
}

/** `console.error` is also used for warnings. */
export const isFailure = ({ source, message }: PageError): boolean => source !== 'console' || /Error: /.test(message);

export const CONSOLE_LEVELS = ['warn', 'log', 'info', 'debug'] as const;

export interface ConsoleOutput {
  readonly type: 'console';
  readonly level: (typeof CONSOLE_LEVELS)[number];
  readonly message: string;
}

export type PageEvent = Step | Navigation | HttpRequest | SocketMessage | PageError | ConsoleOutput;

export const MAX_BODY = 32_000;
export const MAX_TEXT = 2_000;
export const MAX_CHANGES_READ = 10;

/** `clean` gets every text that the app or the user wrote, with the most that may be kept of it. */
export function withCleanTexts(event: PageEvent, clean: (text: string, most: number) => string): PageEvent {
  const cleanBody = ({ text, isCut }: Body): Body => ({
    text: clean(text, MAX_BODY),
    isCut: isCut || text.length > MAX_BODY,
  });
  const fields = Object.entries(event).map(([key, value]: [string, unknown]) => {
    if (/^(name|value|address|message|method|role|component|boundary)$/.test(key))
      return [key, clean(value as string, MAX_TEXT)];
    if (key === 'changes')
      return [
        key,
        (value as ChangeRead[]).map(({ entry, path }) => ({
          entry: cleanLink(entry, clean),
          path: clean(path, MAX_TEXT),
        })),
      ];
    return [key, /body$/i.test(key) ? cleanBody(value as Body) : value];
  });
  return Object.fromEntries(fields) as PageEvent;
}

export const cleanLink = (link: EntryLink, clean: (text: string, most: number) => string): EntryLink => ({
  ...link,
  store: clean(link.store, MAX_TEXT),
});
