import {
  createElement,
  forwardRef,
  memo,
  type ComponentProps,
  type ComponentPropsWithRef,
  type ComponentType,
  type JSX,
  type JSXElementConstructor,
  type NamedExoticComponent,
} from 'react';
import { shallowEqual } from '../core/shallow-equal';
import type { CompareFunction, Selector } from '../types/store';
import { useMcrelSelector } from './provider';

/** Statics that React reads, or that every function has. They describe the inner component, not the wrapper. */
const RESERVED_STATICS = [
  '$$typeof',
  '_init',
  '_payload',
  'arguments',
  'caller',
  'childContextTypes',
  'compare',
  'contextType',
  'contextTypes',
  'defaultProps',
  'displayName',
  'getDerivedStateFromError',
  'getDerivedStateFromProps',
  'length',
  'name',
  'propTypes',
  'prototype',
  'render',
  'type',
] as const;

// oxlint-disable-next-line typescript/no-explicit-any -- the constraint of React's own `ComponentProps`
export type AnyComponent = JSXElementConstructor<any>;

type WithOptional<P, Keys> = P extends unknown ? Omit<P, Keys & keyof P> & Partial<Pick<P, Keys & keyof P>> : never;

/** The component `C` with its statics, where the props selected in `R` have become optional. */
export type ConnectedComponent<C extends AnyComponent, R> = NamedExoticComponent<
  WithOptional<JSX.LibraryManagedAttributes<C, ComponentPropsWithRef<C>>, keyof R>
> &
  Omit<C, (typeof RESERVED_STATICS)[number]>;

/** The form of Mcrel 1.0.5, which takes all three type arguments: the own props, the selection and the state. */
export function connect<P = never, R = never, S = never>(
  Component: [S] extends [never] ? never : ComponentType<NoInfer<P & R>>,
  selector: NoInfer<Selector<S, R>>,
  compare?: NoInfer<CompareFunction<R>>,
): NamedExoticComponent<NoInfer<P>>;
/** Passes the selection to `Component` as props. Its own props win. */
export function connect<C extends AnyComponent, S, R extends object & Partial<ComponentProps<C>>>(
  Component: C,
  selector: Selector<S, R>,
  compare?: CompareFunction<R>,
): ConnectedComponent<C, R>;
export function connect(
  Component: ComponentType<object>,
  selector: Selector<unknown, object>,
  compare: CompareFunction<object> = shallowEqual,
): object {
  const Connected = memo(
    forwardRef<unknown, object>(function Connect(props, ref) {
      const selection = useMcrelSelector(selector, compare);
      return createElement(Component, { ...selection, ...props, ...(ref && { ref }) });
    }),
  );
  Connected.displayName = `connect(${Component.displayName || Component.name || 'Component'})`;
  copyStatics(Component, Connected);
  return Connected;
}

function copyStatics(source: object | null, wrapper: object): void {
  if (!source || source === Function.prototype || source === Object.prototype) return;
  for (const key of Reflect.ownKeys(source)) {
    if (Object.hasOwn(wrapper, key) || (RESERVED_STATICS as readonly PropertyKey[]).includes(key)) continue;
    Object.defineProperty(wrapper, key, Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor);
  }
  // A class inherits statics too.
  copyStatics(Object.getPrototypeOf(source) as object | null, wrapper);
}
