// Testing Library would load the root's React whatever the aliases say, so these tests render for themselves.
import { act, Fragment, type ComponentType, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { afterEach, beforeEach, expect, onTestFinished, vi } from 'vitest';

interface Options {
  wrapper?: ComponentType<{ children: ReactNode }>;
}

beforeEach(() => {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
  vi.spyOn(console, 'error');
});

afterEach(() => {
  const warnings = vi.mocked(console.error).mock.calls.slice();
  vi.restoreAllMocks();
  expect(warnings).toEqual([]);
});

export function render(element: ReactNode, { wrapper: Wrapper = Fragment }: Options = {}) {
  const container = document.createElement('div');
  const root = createRoot(container);
  const rerender = (next: ReactNode) => act(() => root.render(<Wrapper>{next}</Wrapper>));
  onTestFinished(() => {
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true);
    act(() => root.unmount());
  });
  rerender(element);
  return { container, rerender };
}

export function renderHook<P, R>(useHook: (props: P) => R, options: Options & { initialProps?: P } = {}) {
  const result = {} as { current: R };
  const report = (value: R) => void (result.current = value);
  function Probe({ props }: { props: P | undefined }) {
    report(useHook(props as P));
    return null;
  }
  const { rerender } = render(<Probe props={options.initialProps} />, options);
  return { result, rerender: (props?: P) => rerender(<Probe props={props} />) };
}
