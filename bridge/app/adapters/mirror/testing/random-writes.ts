// Random writes to a graph of live objects, with sharing and cycles, for any library.
import fc from 'fast-check';
import { expect } from 'vitest';
import { record, textOf } from './record';

interface Graph {
  adapter: any;
  root: any;
  /** Runs writes as one action. */
  act(write: () => void): void;
  /** Undefined for a value that is not a live container. */
  shapeOf: (value) => 'object' | 'array' | 'map' | 'set' | undefined;
  createInstance(id: number): object;
  isInstance(value): boolean;
}

const KEYS = ['a', 'b', 'c', '1', '0'];

const entriesIn = (value, shape) => (shape === 'object' ? Object.entries(value) : [...value.entries()]);

/** Every container that can be reached, with what it holds. */
function survey({ root, shapeOf }: Graph) {
  const found = new Map<any, unknown[]>([[root, []]]);
  for (const [container, held] of found) {
    for (const [key, value] of entriesIn(container, shapeOf(container))) {
      held.push(key, value);
      if (shapeOf(value) && !found.has(value)) found.set(value, []);
    }
  }
  return found;
}

function write(graph: Graph, everSeen: any[], [where, how, what, which]: number[], id: number) {
  const containers = [...survey(graph).keys()];
  for (const container of containers) if (!everSeen.includes(container)) everSeen.push(container);
  const target = containers[where % containers.length];
  const values = [
    () => id,
    () => ({ id, a: { b: id } }),
    () => [{ id }, id, id],
    () => new Map([['a', { id }]]),
    () => new Set([id]),
    () => graph.createInstance(id),
    () => Array.from({ length: 20 }, (_, at) => (at % 5 ? at : { id: `${id}.${at}` })),
    () => Object.fromEntries(Array.from({ length: 17 }, (_, at) => [`k${at}`, at])),
    () => containers[which % containers.length],
    () => containers[which % containers.length],
    () => everSeen[which % everSeen.length],
  ];
  const value = values[what % values.length]();
  const shape = graph.shapeOf(target);
  const keys = entriesIn(target, shape).map(([key]) => key);
  const [oldKey, key] = [keys[which % keys.length], KEYS[which % KEYS.length]];
  const at = which % (keys.length || 1);
  const choose = (...writes) => writes[how % writes.length]();
  if (graph.isInstance(target)) target.link = value;
  else if (shape === 'array') {
    choose(
      () => target.push(value),
      () => target.splice(at, 0, value),
      () => target.splice(at, 1),
      () => (target[at] = value),
      () => target.splice(0, target.length, ...target.slice().reverse()),
      () => (target.length = at),
    );
  } else if (shape === 'map')
    choose(
      () => target.set(key, value),
      () => target.set(id, value),
      () => target.delete(oldKey),
      () => target.clear(),
    );
  else if (shape === 'set')
    choose(
      () => target.add(value),
      () => target.delete(oldKey),
    );
  else
    choose(
      () => (target[key] = value),
      () => (target[oldKey ?? key] = value),
      () => delete target[oldKey],
    );
}

export function checkRandomWrites(createGraph: () => Graph) {
  const step = fc.array(fc.nat(500), { minLength: 4, maxLength: 4 });
  const actions = fc.array(fc.array(step, { minLength: 1, maxLength: 4 }), { minLength: 4, maxLength: 14 });
  const property = fc.property(actions, fc.array(fc.nat(), { minLength: 1, maxLength: 5 }), (script, jumps) => {
    const graph = createGraph();
    const { log, seen, reports, verify, stop } = record(graph.adapter);
    const surveys = [survey(graph)];
    const everSeen = [];
    let id = 100;
    for (const steps of script) {
      graph.act(() => steps.forEach((numbers) => write(graph, everSeen, numbers, id++)));
      expect(reports.length).toBeLessThanOrEqual(surveys.length);
      surveys[reports.length] = survey(graph);
    }
    const { last } = log;
    for (const seq of [...jumps.map((jump) => jump % (last + 1)), last]) {
      let shortfall = 'not concluded';
      graph.adapter.restore(log.stateAt(seq), { describePath: JSON.stringify, conclude: (text) => (shortfall = text) });
      expect(shortfall).toBeUndefined();
      expect(textOf(graph.adapter.read())).toBe(seen[seq].text);
      const [now, then] = [[...survey(graph)].flat(2), [...surveys[seq]].flat(2)];
      expect([now.length, now.findIndex((value, index) => value !== then[index])]).toEqual([then.length, -1]);
    }
    expect(log.last).toBe(last);
    verify();
    stop();
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
}
