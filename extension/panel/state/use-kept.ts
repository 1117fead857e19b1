import { useState } from 'react';
import { usePanel } from './context';

/** Like `useState`, but the value is still there when a component with the same `key` is mounted again. */
export function useKept<Value>(key: string, initial: () => Value): [Value, (value: Value) => void] {
  const { kept } = usePanel();
  const [value, setValue] = useState(() => (kept.has(key) ? (kept.get(key) as Value) : initial()));
  return [
    value,
    (next) => {
      kept.set(key, next);
      setValue(() => next);
    },
  ];
}
