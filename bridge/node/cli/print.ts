import { fstatSync, writeFileSync } from 'node:fs';
import { printable } from '../../inspector/answers/printable';
import { describeFileError } from '../sources/file-errors';

export function exitOnOutputError(error: unknown): never {
  // A reader such as `head` may leave early.
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') process.exit(0);
  printProblem(`Cannot write the output: ${describeFileError(error)}.`);
  process.exit(1);
}

export function print(lines: readonly string[]): void {
  const text = `${lines.map(printable).join('\n')}\n`;
  const { stdout } = process;
  if (!fstatSync(stdout.fd).isFile()) return void stdout.write(text);
  try {
    // Node's stream takes a write that a full disk cut short for a whole one.
    writeFileSync(stdout.fd, text);
  } catch (error) {
    exitOnOutputError(error);
  }
}

export function printProblem(problem: string): void {
  process.stderr.write(`mcrel: ${printable(problem)}\n`);
}
