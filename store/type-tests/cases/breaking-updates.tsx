// Updates that could break a state. `Store` was released taking most of them.
import { pierce, pierceWhere, remove, replace, setField, within } from 'mcrel/vanilla';
import { id, index, key, loose, strict, tag, user } from '../fixtures/app';

// React elements are atomic. Data with the same keys is not.
loose.setState({ el: <button />, node: <hr />, block: { props: { level: 1 } } });
strict.setState({ el: <button />, node: <hr />, block: { props: { level: 1 } } });
strict.setState((state) => ({ el: state.el, node: state.el }));
strict.setState({ node: 'text' });
// @ts-expect-error: part of an element
loose.setState({ el: { props: {} } });
// @ts-expect-error: part of an element
strict.setState({ el: { key: 'a' } });

// An instance looks like a plain object. The run time merges it.
declare class Dto {
  name: string;
}
declare class Part {
  form: Dto;
}
loose.setState(new Part());
strict.setState(new Part());

// An updater that returns nothing.
// @ts-expect-error: the state would be undefined
loose.setState(() => {});
strict.setState(() => {});

// An object that may be absent.
loose.setState({ me: { name: 'A' }, users: { [id]: { name: 'A' } } });
// @ts-expect-error: may be null
strict.setState({ me: { name: 'A' } });
// @ts-expect-error: may be null
strict.setState(() => ({ me: { name: 'A' } }));
// @ts-expect-error: may be missing
strict.setState({ users: { [id]: { name: 'A' } } });
// @ts-expect-error: may be missing
strict.setState({ users: { ada: { name: 'A' } } });
// @ts-expect-error: optional
strict.setState({ owner: { address: { city: 'A' } } });
// @ts-expect-error: optional, below a marker
strict.setState({ list: pierce(0, { address: { city: 'A' } }) });
// @ts-expect-error: optional, below a marker
strict.setState({ me: within({ address: { city: 'A' } }) });
// @ts-expect-error: optional, below a marker
strict.setState({ list: pierceWhere(() => true, { address: { city: 'A' } }) });
// @ts-expect-error: may be anything
strict.setState({ payload: { a: 1 } });
strict.setState({ me: within({ name: 'A' }), users: { [id]: within({ address: within({ city: 'A' }) }) } });
strict.setState({ me: null, owner: { address: remove() }, users: { [id]: remove() }, counts: { [id]: 1, a: 2 } });

// A whole value that would be merged over another.
loose.setState({ me: user, r: { status: 'ok', data: { total: 1 }, at: 1 } });
// @ts-expect-error: the last user's address would stay
strict.setState({ me: user });
// @ts-expect-error: the error would stay
strict.setState({ r: { status: 'ok', data: { total: 1 }, at: 1 } });
// @ts-expect-error: the error would stay
strict.setState({ r: within({ status: 'ok', data: { total: 1 }, at: 1 }) });
// @ts-expect-error: it may be the other member
strict.setState({ r: within({ data: { total: 1 } }) });
// @ts-expect-error: it is the other member
strict.setState({ r: within({ data: { total: 1 } }, { status: 'err' }) });
// @ts-expect-error: it may be the other member
strict.setState({ results: pierce(0, { error: 'A' }) });
strict.setState({ me: replace(user), r: replace({ status: 'ok', data: { total: 1 }, at: 1 }) });
strict.setState({ r: within({ at: 2 }), results: pierce(0, within({ data: { total: 1 } }, { status: 'ok' })) });

// A computed key.
loose.setState({ form: { [key]: '42' } });
loose.setState({ owner: { [key]: remove() } });
// @ts-expect-error: could be the age
strict.setState({ form: { [key]: '42' } });
// @ts-expect-error: could be the age
strict.setState(() => ({ form: { [key]: '42' } }));
// @ts-expect-error: could be a required field
strict.setState({ owner: { [key]: remove() } });
// @ts-expect-error: could be the age
strict.setState({ form: setField(key, '42') });
strict.setState({ errors: { [key]: 'Required' }, totals: { [id as 'open' | 'done']: 1 } });
strict.setState({ errors: { [key]: remove() } });

// A tuple's index.
loose.setState({ pair: pierce(index, 5) });
// @ts-expect-error: could be the string's slot
strict.setState({ pair: pierce(index, 5) });
// @ts-expect-error: could be the string's slot
strict.setState({ pair: pierce(index as 0 | 1, 5) });
// @ts-expect-error: could be the string's slot
strict.setState({ pair: pierceWhere(() => true, 5) });
strict.setState({ pair: pierce(1, 5) });

// The rest of a Record.
loose.setState(({ users: { a, ...rest } }) => ({ payload: !a, users: rest }));
// @ts-expect-error: a merge deletes nothing
strict.setState(({ users: { a, ...rest } }) => ({ payload: !a, users: rest }));
strict.setState(({ users: { a, ...rest } }) => ({ payload: !a, users: replace(rest) }));

// An array for a Record, part of a platform object, and a symbol key, which is written.
loose.setState({ todos: [{ title: 'A' }], res: { status: 1 }, [tag]: 1 });
// @ts-expect-error: an array
strict.setState({ todos: [{ title: 'A' }] });
// @ts-expect-error: an array
strict.setState({ todos: replace([{ title: 'A' }]) });
// @ts-expect-error: part of a Response
strict.setState({ res: { status: 1 } });
// @ts-expect-error: part of a Response
strict.setState({ last: within({ status: 1 }) });
strict.setState({ res: new Response(), last: new Response(), [tag]: 1 });
// @ts-expect-error: wrong type
strict.setState(() => ({ [tag]: '1' }));
