// The page side of the benchmark of component state: a list of `?size` components, in `?groups` equal groups.
import { memo, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { debug } from '../travel/debugger';

const query = new URLSearchParams(location.search);
const [size, groups] = [Number(query.get('size')), Number(query.get('groups'))];
const setters: ((update: (count: number) => number) => void)[] = [];

const Row = memo(function Row({ index }: { index: number }): ReactNode {
  const [count, setCount] = useState(0);
  // oxlint-disable-next-line react/immutability -- The benchmark calls it.
  setters[index] = setCount;
  return <li>{count}</li>;
});

function List(): ReactNode {
  const [length] = useState(size / groups);
  return Array.from({ length: groups }, (_, group) => (
    <ul key={group} hidden>
      {Array.from({ length }, (__, index) => (
        <Row key={group * length + index} index={group * length + index} />
      ))}
    </ul>
  ));
}

flushSync(() => createRoot(document.getElementById('app')!).render(<List />));
debug.watchPage();

// All that Mcrel does at a commit runs inside this call, which is timed apart from React's own work.
const hook = Reflect.get(window, '__REACT_DEVTOOLS_GLOBAL_HOOK__') as {
  onCommitFiberRoot: (...args: unknown[]) => void;
};
const hear = hook.onCommitFiberRoot;
let hearing = 0;
hook.onCommitFiberRoot = (...args) => {
  const start = performance.now();
  hear(...args);
  hearing += performance.now() - start;
};

/** A change by a user finds the processor's caches cold. In a loop, only React's walk of a long list makes them so. */
const ballast = new Float64Array(2 ** 23);
function coolCaches(): void {
  for (let index = 0; index < ballast.length; index += 8) ballast[index]!++;
}

declare global {
  /** The mean milliseconds of one component's change: in the call of its setter, in the hook, and in all. */
  function timeChanges(count: number, isCold: boolean): { setter: number; hook: number; all: number; entries: number };
}

globalThis.timeChanges = (count, isCold) => {
  const first = debug.status('Components').last;
  let [setting, all] = [(hearing = 0), 0];
  for (let done = 0; done < count; done++) {
    if (isCold) coolCaches();
    const start = performance.now();
    flushSync(() => {
      const before = performance.now();
      setters[(done * 7_919) % size]!((value) => value + 1);
      setting += performance.now() - before;
    });
    all += performance.now() - start;
  }
  return {
    setter: setting / count,
    hook: hearing / count,
    all: all / count,
    entries: debug.status('Components').last - first,
  };
};
