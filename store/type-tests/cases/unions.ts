import { pierce, replace, Store } from 'mcrel/vanilla';
import { initial, store } from '../fixtures/state';

store.setState({ shape: { kind: 'box', width: 1, height: 2 } });
store.setState({ shape: { radius: 1 } });
store.setState({ shape: initial.shape });
store.setState({ shape: replace({ kind: 'circle', radius: 1 }) });
store.setState({ shapes: [initial.shape, { kind: 'circle', radius: 1 }] });
store.setState({ shapes: pierce(0, { kind: 'circle', radius: 1 }) });
// @ts-expect-error: part of the new member
store.setState({ shape: { kind: 'box', width: 1 } });
// @ts-expect-error: part of the new member
store.setState(() => ({ shape: { kind: 'box' } }));
// @ts-expect-error: part of the new member
store.setState({ shapes: pierce(0, { kind: 'box', width: 1 }) });
// @ts-expect-error: a key of another member
store.setState(() => ({ shape: { kind: 'circle', radius: 1, width: 1 } }));
// @ts-expect-error: keys of two members
store.setState({ shape: { radius: 1, width: 1 } });

store.setState({ size: 'auto' });
store.setState({ size: { width: 1 } });
// @ts-expect-error: in neither member
store.setState({ size: 1 });

type Request = { ok: true; data: { items: string[]; total: number } } | { ok: false; reason: string };
declare const request: Store<Request>;
request.setState({ ok: false, reason: 'offline' });
request.setState({ data: { total: 1 } });
// @ts-expect-error: no data
request.setState({ ok: true });
// @ts-expect-error: the new member's fields must be whole too
request.setState({ ok: true, data: { total: 1 } });
