// One contender's process. It runs every case, so its code meets several shapes of state, as in an app.
import assert from 'node:assert/strict';
import { CONTENDERS, createState, type Contender, type ContenderName, type Shape, type State } from './contenders';

export interface Round {
  readonly shape: Shape;
  readonly size: number;
}

const ROUND_MS = 12;

const stores = new Map<string, { contender: Contender; keys: string[]; batch: number }>();
let count = 0;

function countAt({ a, array, map, record }: State, shape: Shape, index: number): number {
  return { field: a.b.c, array: array[index], map: map.get(`key${index}`), record: record[`key${index}`] }[shape]!
    .count;
}

/** Microseconds for one update. */
function runRound({ shape, size }: Round): number {
  let store = stores.get(shape + size);
  if (!store) {
    const state = createState(size);
    store = {
      contender: CONTENDERS[process.argv[2] as ContenderName](state),
      keys: Object.keys(state.record),
      batch: 4,
    };
    stores.set(shape + size, store);
  }
  const { contender, keys, batch } = store;
  const update = contender.updates[shape];
  let index = 0;
  const start = performance.now();
  for (let done = 0; done < batch; done++) {
    index = (++count * 7) % size;
    update(index, keys[index]!, count);
  }
  const elapsed = performance.now() - start;
  assert.equal(countAt(contender.getState() as State, shape, index), count);
  store.batch = Math.max(4, Math.ceil((batch * ROUND_MS) / elapsed));
  return (elapsed * 1000) / batch;
}

process.on('message', (round: Round) => process.send!(runRound(round)));
