interface Task {
  readonly run: () => void;
  readonly after: () => void;
}

const tasks: Task[] = [];
let port: MessagePort | undefined;

function openPort(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  // Microtasks run between two listeners, and nothing else does. zone.js would merge two of one phase.
  port1.addEventListener('message', () => tasks[0]!.run(), true);
  port1.addEventListener('message', () => tasks.shift()!.after());
  port1.start();
  return port2;
}

/** Runs `run` in a task of its own, and `after` once its microtasks have run. No fake clock holds these tasks back. */
export function inOwnTask(run: () => void, after: () => void): void {
  tasks.push({ run, after });
  (port ??= openPort()).postMessage(true);
}

/** These take turns with React's tasks, which are messages too. */
export const nextTask = (): Promise<void> => new Promise((resolve) => inOwnTask(() => {}, resolve));
