import { printable } from '../../inspector/answers/printable';

export function print(lines: readonly string[]): void {
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}

export function printProblem(problem: string): void {
  process.stderr.write(`mcrel: ${printable(problem)}\n`);
}
