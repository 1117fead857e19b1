/** A storage that the test can look into. An asynchronous one answers when `release` is called. */
export function createStorage(text?: string, isAsync = false) {
  const waiting: (() => void)[] = [];
  const answer = <T>(run: () => T) =>
    isAsync ? new Promise<void>((resolve) => waiting.push(resolve)).then(run) : run();
  const storage = {
    text,
    writes: 0,
    failure: undefined as Error | undefined,
    getItem: () => answer(() => storage.text ?? null),
    setItem: (_key: string, next: string) =>
      answer(() => {
        if (storage.failure) throw storage.failure;
        storage.writes++;
        storage.text = next;
      }),
    removeItem: () => answer(() => (storage.text = undefined)),
    release() {
      isAsync = false;
      for (const resolve of waiting.splice(0)) resolve();
    },
    saved: () => JSON.parse(storage.text!).state,
  };
  return storage;
}

export const storedForm = (state: unknown, version = 1) => JSON.stringify({ mcrel: 1, version, state, absent: [] });
