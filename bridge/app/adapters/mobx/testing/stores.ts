import * as mobx from 'mobx';

/** MobX 7 has named exports for what version 6 has on `observable`. */
export const annotation = (name: 'ref' | 'shallow' | 'struct') =>
  mobx.observable[name] ?? Reflect.get(mobx, `observable${name[0].toUpperCase()}${name.slice(1)}`);

export class Todo {
  done = false;
  constructor(
    public store,
    public id,
    public title = `todo ${id}`,
  ) {
    mobx.makeAutoObservable(this, { store: false, id: false } as any);
  }
  toggle() {
    this.done = !this.done;
  }
}

export class TodoStore {
  todos: Todo[] = [];
  selected: Todo | null = null;
  evaluations = 0;
  constructor(public root?) {
    mobx.makeAutoObservable(this, { root: false, evaluations: false });
    Object.defineProperty(this, 'evaluations', { enumerable: false });
  }
  get left() {
    this.evaluations++;
    return this.todos.filter(({ done }) => !done).length;
  }
  add(id) {
    this.todos.push(new Todo(this, id));
    return this.todos.at(-1)!;
  }
  select(todo) {
    this.selected = todo;
  }
  finishAll() {
    for (const todo of this.todos) todo.toggle();
  }
  remove(todo) {
    this.todos = this.todos.filter((other) => other !== todo);
  }
}
