import { expect } from 'vitest';
import { importAdtool } from '../../../server/src/formats/adtool';
import { readModel } from '../../../server/src/language';

/** The statements of the result, which must check clean. */
export function check(xml, statements, notes: RegExp[] = []) {
  const imported = importAdtool(xml);
  expect(readModel(imported.text).problems).toEqual([]);
  expect(imported.text.split('\n').filter((line) => line && !line.startsWith('//'))).toEqual(statements);
  expect(imported.notes).toEqual(notes.map((note) => expect.stringMatching(note)));
}
