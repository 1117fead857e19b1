// @vitest-environment happy-dom
import fc from 'fast-check';
import { Store } from 'mcrel/vanilla';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { decode } from '../core/codec/decoder';
import { encode } from '../core/codec/encoder';
import { DecodeError } from '../core/codec/tokens';
import { corruption, describePrototypes } from '../core/testing/corruption';
import { SEED, value } from '../core/testing/values';
import { entryLabel, entrySummary } from '../inspector/text/entry-text';
import { pretty } from '../inspector/text/pretty';
import { wire } from './wire';

let prototypes;

beforeEach(() => {
  vi.useFakeTimers();
  prototypes = describePrototypes();
});
afterEach(() => expect(describePrototypes()).toEqual(prototypes));

test('the decoder gives a value or a DecodeError', () => {
  const outcomes = new Set();
  const property = fc.property(value, corruption, (item, corrupt) => {
    try {
      pretty(decode(corrupt(encode(item))), 20);
      outcomes.add('value');
    } catch (error) {
      expect(error).toBeInstanceOf(DecodeError);
      outcomes.add('rejection');
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 5_000 });
  expect(outcomes.size).toBe(2);
});

test('no corrupted message breaks the panel or the page', () => {
  const property = fc.property(
    value,
    value,
    corruption,
    fc.nat(),
    fc.boolean(),
    (first, second, corrupt, which, inTokens) => {
      const store = new Store<any>({ data: first });
      store.setState({ data: 0 });
      const line = wire(store);
      store.replaceState({ data: second, more: [first] }, 'label');
      // A forged copy of a message that is on its way arrives first.
      for (let steps = which % 4; steps >= 0; steps--) line.step();
      const message = JSON.parse(line.posted.at(-1)!);
      const forged =
        inTokens && message.tokens
          ? { ...message, tokens: corrupt(message.tokens) }
          : Object.fromEntries(corrupt(Object.entries(message)).filter(Array.isArray));
      line.inject(JSON.stringify(forged));
      line.settle();
      for (const { log } of line.hub.stores) {
        for (let seq = log?.first ?? 0; log && seq <= log.last; seq++) {
          expect(entryLabel(log.at(seq)!) + entrySummary(log.at(seq)!).text + pretty(log.stateAt(seq), 20)).not.toBe(
            '',
          );
        }
      }
      expect(store.setState({ data: 1 }).data).toBe(1);
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 2_000 });
}, 30_000);
