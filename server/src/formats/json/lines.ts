import { harmless } from '../harmless';
import { type Fields } from './fields';

const FORMAT = 1;

/**
 * The lines of one JSON object, with `format` first and a line for each item of a list.
 * A list of a million scenarios is too long for one string, so lists may be generators.
 */
export function* jsonLines(fields: Fields): Generator<string> {
  const entries = Object.entries({ format: FORMAT, ...fields }).filter(([, value]) => value !== undefined);
  yield '{';
  for (const [index, [key, value]] of entries.entries()) {
    const comma = index < entries.length - 1 ? ',' : '';
    // The two ends of a range read best on one line.
    if (!isList(value) || /range$/i.test(key)) {
      yield `  "${key}": ${compact(value)}${comma}`;
      continue;
    }
    let last: string | undefined;
    for (const item of value) {
      yield last === undefined ? `  "${key}": [` : `    ${last},`;
      last = compact(item);
    }
    if (last !== undefined) yield `    ${last}`;
    yield last === undefined ? `  "${key}": []${comma}` : `  ]${comma}`;
  }
  yield '}';
}

/** The same object on one line. Its lists must be arrays. */
export function jsonLine(fields: Fields): string {
  return compact({ format: FORMAT, ...fields });
}

function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

function compact(value: unknown): string {
  return harmless(JSON.stringify(value));
}
