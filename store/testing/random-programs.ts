// Writes state types, states and updates as source text. Many of the updates are wrong on purpose.
import fc from 'fast-check';
import { z } from 'zod';

type Field = { name: string; shape: Shape; isOptional: boolean };
export type Shape =
  | { kind: 'number' | 'string' | 'date' | 'null' }
  | { kind: 'literal'; text: string }
  | { kind: 'object'; fields: Field[] }
  | { kind: 'union' | 'tuple'; members: Shape[] }
  | { kind: 'array' | 'record' | 'map'; item: Shape };

export function typeOf(shape: Shape): string {
  switch (shape.kind) {
    case 'date':
      return 'Date';
    case 'literal':
      return `'${shape.text}'`;
    case 'object':
      return `{ ${shape.fields.map((field) => `${field.name}${field.isOptional ? '?' : ''}: ${typeOf(field.shape)}`).join('; ')} }`;
    case 'union':
      return `(${shape.members.map(typeOf).join(' | ')})`;
    case 'tuple':
      return `[${shape.members.map(typeOf).join(', ')}]`;
    case 'array':
      return `${typeOf(shape.item)}[]`;
    case 'record':
      return `Record<string, ${typeOf(shape.item)}>`;
    case 'map':
      return `Map<string, ${typeOf(shape.item)}>`;
    default:
      return shape.kind;
  }
}

/** It refuses further keys too, such as those that a union's other member left behind. */
export function schemaOf(shape: Shape): z.ZodType {
  switch (shape.kind) {
    case 'literal':
      return z.literal(shape.text);
    case 'object': {
      const schema = ({ shape, isOptional }: Field) => (isOptional ? schemaOf(shape).optional() : schemaOf(shape));
      return z.strictObject(Object.fromEntries(shape.fields.map((field) => [field.name, schema(field)])));
    }
    case 'union':
      return z.union(shape.members.map(schemaOf));
    case 'tuple':
      return z.tuple(shape.members.map(schemaOf) as [z.ZodType]);
    case 'array':
      return z.array(schemaOf(shape.item));
    case 'record':
      return z.record(z.string(), schemaOf(shape.item));
    case 'map':
      return z.map(z.string(), schemaOf(shape.item));
    default:
      return { number: z.number(), string: z.string(), date: z.date(), null: z.null() }[shape.kind];
  }
}

export function createWriter(seed: number) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 20_011 });
  let drawn = 0;
  const below = (limit: number) => numbers[drawn++ % numbers.length]! % limit;
  const oneOf = <T>(...choices: T[]) => choices[below(choices.length)]!;
  const run = <T>(...choices: (() => T)[]) => oneOf(...choices)();
  const some = <T>(items: T[]) => items.filter(() => below(2));
  const scalar = (): Shape => ({ kind: oneOf('number', 'string', 'number', 'string', 'date') });

  // Few names, so that a union's members share keys with unlike types.
  function object(depth: number, tag?: string): Shape {
    const fields = ['a', 'b', 'c']
      .filter((name) => name === 'a' || below(3))
      .map((name) => ({ name, shape: shape(depth - 1), isOptional: below(4) === 0 }));
    const tags: Field[] = tag ? [{ name: 'kind', shape: { kind: 'literal', text: tag }, isOptional: false }] : [];
    return { kind: 'object', fields: [...tags, ...fields] };
  }

  function shape(depth: number): Shape {
    if (depth <= 0) return scalar();
    return run<Shape>(
      scalar,
      () => object(depth),
      () => object(depth),
      () => ({ kind: 'union', members: [object(depth), oneOf({ kind: 'null' }, scalar())] }),
      () => ({ kind: 'union', members: [object(depth, 'x'), object(depth, 'y')] }),
      () => ({ kind: 'tuple', members: [shape(depth - 1), shape(depth - 1)] }),
      () => ({ kind: oneOf('array', 'record', 'map'), item: shape(depth - 1) }),
      () => ({ kind: oneOf('array', 'record'), item: object(depth - 1) }),
    );
  }

  function value(of: Shape): string {
    switch (of.kind) {
      case 'number':
        return String(below(9));
      case 'string':
        return `'s${below(9)}'`;
      case 'date':
        return `new Date(${below(9)})`;
      case 'object': {
        const fields = of.fields.filter(({ isOptional }) => !isOptional || below(2));
        return `{ ${fields.map((field) => `${field.name}: ${value(field.shape)}`).join(', ')} }`;
      }
      case 'union':
        return value(oneOf(...of.members));
      case 'tuple':
        return `[${of.members.map(value).join(', ')}]`;
      case 'array':
        return `[${['p', ...some(['q'])].map(() => value(of.item)).join(', ')}]`;
      case 'record':
        return `{ ${some(['p', 'q'])
          .map((key) => `${key}: ${value(of.item)}`)
          .join(', ')} }`;
      case 'map':
        return `new Map<string, ${typeOf(of.item)}>([['p', ${value(of.item)}]])`;
      default:
        return typeOf(of);
    }
  }

  function objectUpdate(of: Shape & { kind: 'object' }): string {
    const field = oneOf(...of.fields);
    const key = `given<${of.fields.map(({ name }) => `'${name}'`).join(' | ')}>('${field.name}')`;
    const part = () =>
      `{ ${[field, ...some(of.fields.filter((other) => other !== field))].map(({ name, shape }) => `${name}: ${update(shape)}`).join(', ')} }`;
    const partial = () => `given<Partial<${typeOf(of)}>>({ ${field.name}: ${oneOf('undefined', value(field.shape))} })`;
    return run(
      part,
      () => `{ ${field.name}: ${update(field.shape)} }`,
      () => `{ ${field.name}: ${update(field.shape)} }`,
      () => `within(${part()})`,
      () => `within({ ${field.name}: ${update(field.shape)} }, { kind: '${oneOf('x', 'y')}' })`,
      () => `{ [${key}]: ${update(field.shape)} }`,
      () => `setField(${oneOf(key, `'${field.name}'`)}, ${value(oneOf(...of.fields).shape)})`,
      () => oneOf(partial(), `withinDefined(${partial()})`),
    );
  }

  function update(of: Shape): string {
    if (below(12) === 0)
      return run(
        () => 'remove()',
        () => 'undefined',
        () => value(shape(1)),
      );
    if (below(6) === 0) return oneOf(value(of), `replace(${value(of)})`);
    if (below(20) === 0) return `(given<boolean>(${oneOf(true, false)}) ? ${update(of)} : ${update(of)})`;
    switch (of.kind) {
      case 'object':
        return objectUpdate(of);
      case 'union':
        return update(oneOf(...of.members));
      case 'tuple':
        return `pierce(${oneOf('0', '1', 'given<number>(0)', 'given<0 | 1>(1)')}, ${update(oneOf(...of.members))})`;
      case 'array':
        return run(
          () => `pierce(0, ${update(of.item)})`,
          () => `pierceWhere(() => true, ${update(of.item)})`,
          () => `pierceMany([[0, ${update(of.item)}]])`,
          () => `append(${oneOf(value(of.item), update(of.item))})`,
        );
      case 'record':
        return `{ ${oneOf('p', "[given<string>('q')]")}: ${update(of.item)} }`;
      case 'map':
        return `pierce('${oneOf('p', 'q')}', ${update(of.item)})`;
      default:
        return value(of);
    }
  }

  return { state: () => object(3), value, update: (of: Shape) => oneOf(update(of), `() => (${update(of)})`) };
}
