// Markers for a state that is itself a form or a list.
import { pierce, pierceMany, pierceWhere, remove, replace, setField, Store, StrictStore } from 'mcrel/vanilla';

interface Form {
  name: string;
  age: number;
}
declare const key: keyof Form;
declare const form: Form;

new Store(form).setState(setField('age', 3));
new StrictStore(form).setState(setField('age', 3));
// @ts-expect-error: not a number
new StrictStore(form).setState(setField('age', '3'));
// @ts-expect-error: could be the age
new StrictStore(form).setState(setField(key, '3'));

export function edit<K extends keyof Form>(store: StrictStore<Form>, name: K, value: Form[K]): void {
  store.setState(setField(name, value));
}

new Store([form]).setState(pierceWhere(({ age }) => age === 0, { age: 1 }));
new StrictStore([form]).setState(pierceWhere(({ age }) => age === 0, { age: 1 }));
new StrictStore([form]).setState(pierce(0, { age: 1 }));
new StrictStore(new Map([['a', form]])).setState(pierceWhere(({ age }) => age === 0, { age: 1 }));
// @ts-expect-error: not a number
new StrictStore([form]).setState(pierceWhere(({ age }) => age === 0, { age: '1' }));

declare const shapes: StrictStore<{ kind: 'circle'; radius: number } | { kind: 'box'; width: number }>;
// @ts-expect-error: only one member has it
shapes.setState(setField('radius', 1));
// @ts-expect-error: the other member's fields would be missing
shapes.setState(setField('kind', 'box'));

new Store<[string, Form]>(['a', form]).setState(pierce(1, { age: 1 }));
new Store<[string, Form]>(['a', form]).setState(pierce(0, 'b'));
new Store<Form[] | null>([form]).setState(pierce(0, remove()));
new Store([[1]]).setState(pierce(0, pierce(0, 2)));
new Store(new Map<string, Form>()).setState(pierce('a', replace(form)));
new Store([form]).setState(pierceMany([[0, { age: 1 }]]));

export function setFirst<Item>(store: Store<Item[]>, item: Item): void {
  store.setState(pierce(0, replace(item)));
}
