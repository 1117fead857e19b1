export interface Option {
  /** The name of its value. A switch has none. */
  readonly value?: string;
  readonly isList?: boolean;
  readonly help: string;
}

export interface CommandHelp {
  /** An optional one is in brackets. */
  readonly operands: readonly string[];
  readonly summary: string;
  readonly options: Readonly<Record<string, Option>>;
}

const STORE: Option = { value: 'NAME', help: 'which store, where there are several' };
const AT: Option = { value: 'N', help: 'in the state after entry N; the default is the last' };
const PORT: Option = { value: 'N', help: 'the port; 0 has the system pick one' };

const QUERY_OPTIONS: Record<string, Option> = {
  store: STORE,
  page: { help: 'the whole page, where --store can also name its events or components' },
  json: { help: 'print JSON' },
  limit: { value: 'N', help: 'list up to N items; the default is 50' },
  offset: { value: 'N', help: 'pass over N items' },
  all: { help: 'list every item, however many' },
};

export const COMMANDS = {
  serve: {
    operands: [],
    summary: 'Start a relay for remote stores, and serve the panel',
    options: {
      port: { value: 'N', help: `${PORT.help}; the default is that of the last run` },
      host: { value: 'HOST', help: 'listen there, as for a phone; the default is loopback' },
      origin: { value: 'ORIGIN', isList: true, help: 'also take stores from pages of this origin, such as file://' },
      'allow-host': { value: 'NAME', isList: true, help: 'also answer to this name, such as host.docker.internal' },
      'new-token': { help: 'make the earlier addresses invalid' },
    },
  },
  log: {
    operands: ['SOURCE'],
    summary: 'List the latest entries',
    options: {
      filter: { value: 'TEXT', help: 'only entries with these words in a label, path, value or action' },
      console: { help: 'with --page, also list console output' },
      ...QUERY_OPTIONS,
    },
  },
  state: {
    operands: ['SOURCE', '[PATH]'],
    summary: 'Print the state, or a value in it',
    options: { at: AT, ...QUERY_OPTIONS },
  },
  diff: {
    operands: ['SOURCE', 'N', '[M]'],
    summary: 'Print what entry N changed, or what differs from its state to that of M',
    options: QUERY_OPTIONS,
  },
  history: {
    operands: ['SOURCE', 'PATH'],
    summary: 'List the entries that changed a value',
    options: { at: AT, ...QUERY_OPTIONS },
  },
  search: {
    operands: ['SOURCE', 'TEXT'],
    summary: 'Find a key, value or path in the state, and the entries that mention it',
    options: { at: AT, ...QUERY_OPTIONS },
  },
  why: { operands: ['SOURCE', 'N'], summary: "Print an entry's cause, call site and renders", options: QUERY_OPTIONS },
  export: {
    operands: ['SOURCE', 'FILE'],
    summary: 'Write the history as a session file',
    options: {
      store: STORE,
      page: { help: 'all stores, with the events and components of the page' },
      force: { help: 'overwrite FILE' },
    },
  },
  summary: {
    operands: ['FILE'],
    summary: "Print a bug report's note, steps and first error as Markdown",
    options: { maps: { value: 'PATH', isList: true, help: "a source map of the report's build, or a folder of them" } },
  },
  repro: {
    operands: ['FILE'],
    summary: 'Print a Playwright test that repeats a bug report, and fails on its first error',
    options: {
      wrong: { value: 'TEXT', help: 'instead fail if the page shows this text at the end' },
      'wrong-path': { value: 'PATH', help: 'instead fail if this path ends with its recorded value' },
      store: STORE,
    },
  },
  view: {
    operands: ['FILE'],
    summary: 'Open the panel on a file',
    options: { port: PORT, 'no-open': { help: 'only print the address' } },
  },
  mcp: {
    operands: ['[SOURCE]'],
    summary: 'Serve the queries to a coding agent, over stdio',
    options: {
      'allow-writes': { help: 'add the tools jump, update and dispatch' },
      'show-secrets': { help: 'do not mask values under keys such as password and token' },
    },
  },
} as const satisfies Record<string, CommandHelp>;

export type CommandName = keyof typeof COMMANDS;

const TERMS: Record<string, string> = {
  SOURCE: "SOURCE is a session file, a Redux DevTools export, or a relay's address in quotes.",
  PATH: 'PATH is written as todos[3].done, todos.3.done or todos[id=7].done.',
};

function table(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`);
}

export const usageOf = (name: CommandName): string => ['mcrel', name, ...COMMANDS[name].operands].join(' ');

export function helpFor(name: CommandName | undefined): string[] {
  if (!name) {
    const rows = Object.entries(COMMANDS).map(
      ([command, { summary }]) => [usageOf(command as CommandName), summary] as const,
    );
    return ['Usage:', ...table(rows), '', ...Object.values(TERMS), 'Each command has --help.'];
  }
  const { operands, summary, options }: CommandHelp = COMMANDS[name];
  const rows = Object.entries(options).map(
    ([option, { value, help }]) => [`--${option}${value ? ` ${value}` : ''}`, help] as const,
  );
  const terms = Object.entries(TERMS).flatMap(([term, text]) =>
    operands.some((operand) => operand.includes(term)) ? text : [],
  );
  return [`Usage: ${usageOf(name)} [options]`, '', `${summary}.`, ...terms, '', ...table(rows)];
}
