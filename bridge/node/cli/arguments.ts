import { existsSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { COMMANDS, usageOf, type CommandHelp, type CommandName } from './commands';

/** The command was written wrongly. */
export class UsageError extends Error {}

export function readCount(text: string, what: string, most: number = Number.MAX_SAFE_INTEGER): number {
  if (/^#?\d+$/.test(text) && Number(text.replace('#', '')) <= most) return Number(text.replace('#', ''));
  const range = most < Number.MAX_SAFE_INTEGER ? ` up to ${most}` : '';
  throw new UsageError(`${what} must be a whole number${range}, but is "${text}".`);
}

/** No argument can hold it, so it can mark one as an operand. */
const OPERAND = '\0';

/** Release 2.1 named the session of a store such as `@shop/cart` with a leading dash. */
const isDashedFile = (arg: string): boolean => /^-[^-]./.test(arg) && existsSync(arg);

/** One command's operands and options, checked against its help. */
export class Arguments {
  readonly operands: readonly string[];
  private readonly values: Readonly<Record<string, unknown>>;

  constructor(name: CommandName, args: readonly string[]) {
    const { operands, options }: CommandHelp = COMMANDS[name];
    const config = Object.entries(options).map(
      ([option, { value, isList = false }]) =>
        [option, { type: value ? 'string' : 'boolean', multiple: isList }] as const,
    );
    const isValue = (index: number): boolean =>
      config.some(([option, { type }]) => type === 'string' && args[index - 1] === `--${option}`);
    try {
      const parsed = parseArgs({
        args: args.map((arg, index) => (isDashedFile(arg) && !isValue(index) ? OPERAND + arg : arg)),
        options: { ...Object.fromEntries(config), help: { type: 'boolean', short: 'h' } },
        allowPositionals: true,
      });
      this.operands = parsed.positionals.map((operand) => operand.replace(OPERAND, ''));
      this.values = parsed.values;
    } catch (error) {
      const [problem] = (error as Error).message.split(/\.\s/, 1);
      const option = /^Option '(--[\w-]+)' argument is ambiguous/.exec(problem!)?.[1];
      if (option) throw new UsageError(`${option} needs a value. Write one that starts with - as ${option}=-value.`);
      throw new UsageError(`${problem}. See mcrel ${name} --help. An operand that starts with - goes after --.`);
    }
    if (this.has('help')) return;
    const missing = operands.slice(this.operands.length).find((operand) => !operand.startsWith('['));
    if (missing) throw new UsageError(`${missing} is missing. Usage: ${usageOf(name)}`);
    if (this.operands.length > operands.length)
      throw new UsageError(`"${this.operands[operands.length]}" is one operand too many. Usage: ${usageOf(name)}`);
  }

  has(option: string): boolean {
    return this.values[option] !== undefined;
  }

  text(option: string): string | undefined {
    return this.values[option] as string | undefined;
  }

  list(option: string): readonly string[] {
    return (this.values[option] ?? []) as string[];
  }

  count(option: string, most?: number): number | undefined {
    const text = this.text(option);
    return text === undefined ? text : readCount(text, `--${option}`, most);
  }
}
