import { diff } from '../../../core/diff/diff';
import { KeyedState, type Rows } from '../apollo/keyed-state';
import { MethodHooks } from '../apollo/method-hooks';
import { OWN, type Host, type Move, type OwnAdapter, type Report } from '../own-adapter';
import { Requests } from '../tanstack-query/requests';
import { internalsOf, rowOf, valueAt, valueOf, type Internals, type Row, type SwrCache, type Value } from './cache';
import { describeWrite, nameRequest } from './names';
import { Stay } from './stay';

/** What `mutate(key)` tells a hook. */
const MUTATE_EVENT = 2;

export class SwrAdapter implements OwnAdapter<Rows<Row>> {
  readonly [OWN] = true as const;
  readonly name: string = 'SWR cache';
  readonly states = 'lazy' as const;
  readonly asksFirst: boolean = true;
  readonly innerFrames: number = 7;
  readonly store: SwrCache;
  private readonly state = new KeyedState<Row>();
  private readonly hooks = new MethodHooks();
  private readonly reports = new Set<Report>();
  private readonly requests = new Requests();
  private lastInternals: Internals;
  private host: Host | undefined;
  private stay: Stay | undefined;
  private isRestoring = false;
  /** The key of the restore's own write, until the cache has it. */
  private ownKey: string | undefined;

  constructor(cache: SwrCache, internals: Internals) {
    this.store = cache;
    this.lastInternals = internals;
  }

  private get internals(): Internals {
    return (this.lastInternals = internalsOf(this.store) ?? this.lastInternals);
  }

  read(): Rows<Row> {
    if (this.reports.size === 0) this.readAll();
    return this.state.read();
  }

  subscribe(report: Report, host?: Host): () => void {
    const { store, hooks, reports } = this;
    this.host = host ?? this.host;
    if (reports.size === 0) {
      this.readAll();
      hooks.add(store, 'set', (call, key: string, value: Value) => this.write(call, key, value));
      hooks.add(store, 'delete', (call, key: string) => this.write(call, key, undefined));
    }
    reports.add(report);
    return () => {
      if (!reports.delete(report) || reports.size > 0) return;
      this.afterTravel(true);
      hooks.remove();
      this.host = undefined;
    };
  }

  beforeTravel(): void {
    this.stay ??= new Stay(this.store, this.internals, this.read());
  }

  restore(wanted: Rows<Row>, move?: Move): void {
    this.beforeTravel();
    const { host } = this;
    const stay = this.stay!;
    const isPresent = move?.isPresent ?? stay.isDeparture(wanted);
    // Where nothing is paused, what the app does meanwhile belongs to the present.
    if (!move || host?.isPaused()) stay.forgetPast();
    stay.preventRevalidation(wanted);
    const held = this.read();
    this.isRestoring = true;
    try {
      for (const key of new Set([...Object.keys(held), ...Object.keys(wanted), ...stay.values.keys()])) {
        const [row, value] = [Object.hasOwn(wanted, key) ? wanted[key] : undefined, valueAt(this.store, key)];
        // The present's own values also hold what an optimistic update would roll back to.
        if (isPresent && rowOf(stay.values.get(key), row) === row) this.put(key, stay.values.get(key), row);
        else if (rowOf(value, row) !== row) this.put(key, row && valueOf(row, value ?? stay.values.get(key)), row);
      }
    } finally {
      this.isRestoring = false;
    }
    if (isPresent && !move) this.afterTravel(false);
  }

  afterTravel(isNewPresent: boolean): void {
    const { stay, internals, store } = this;
    if (!stay) return;
    this.stay = undefined;
    const state = this.read();
    // The return's effects may have called `mutate`, whose write was refused.
    if (!isNewPresent && stay.isDeparture(state)) stay.forgetPast();
    stay.allowRevalidation();
    // A key that waits for no reply, but is loading or has lost its data, asks again.
    for (const key of new Set([...Object.keys(state), ...stay.values.keys()])) {
      const value = valueAt(store, key) ?? {};
      const wasLost = value.data === undefined && stay.values.get(key)?.data !== undefined;
      if (stay.isFetching(key)) continue;
      if (value.isValidating) internals[5](key, { ...value, isLoading: false, isValidating: false }, value);
      if (value.isValidating || wasLost) internals[0][key]?.[0]?.(MUTATE_EVENT);
    }
  }

  private readAll(): void {
    const { state, store } = this;
    for (const key of new Set([...state.rows.keys(), ...store.keys()]))
      state.set(key, rowOf(valueAt(store, key), state.rows.get(key)));
    state.forgetChange();
  }

  private put(key: string, value: Value | undefined, row: Row | undefined): void {
    const { store, state } = this;
    const held = valueAt(store, key);
    if (held === value) return;
    state.set(key, rowOf(value, row));
    state.forgetChange();
    this.ownKey = key;
    try {
      // A mounted hook goes on using its key, and `mutate` finds that by `_k`.
      this.internals[5](key, value ?? valueOf({}, held), held ?? {});
    } finally {
      this.ownKey = undefined;
    }
    if (!value && !state.rows.has(key) && !this.internals[0][key]?.length) store.delete(key);
  }

  private write(call: () => unknown, key: string, value: Value | undefined): unknown {
    const { state, host } = this;
    const isOwn = key === this.ownKey;
    this.ownKey = undefined;
    const before = state.rows.get(key);
    const row = rowOf(value, before);
    if (isOwn || row === before) return call();
    const what = describeWrite(key, before, value && (row ?? {}), this.internals);
    const attempt = {
      label: `${key} ${what}`,
      changes: () => diff(before ? { [key]: before } : {}, row ? { [key]: row } : {}),
    };
    if (host && !host.admit(attempt)) return value ? this.store : false;
    const result = call();
    state.set(key, row);
    const isAway = host?.isAway() === true;
    const name = host?.isPaused() ? { label: attempt.label } : nameRequest(this.requests, key, what, row, value?._k);
    const change = state.takeChange(this.isRestoring || isAway);
    for (const report of this.reports) report({ ...name, ...change });
    return result;
  }
}
