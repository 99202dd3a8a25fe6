import { expect } from 'vitest';
import { importXml } from '../../../server/src/formats/import';
import { readModel } from '../../../server/src/language';

export const importText = (text, top?) => importXml([{ text }], top);

/** The errors and warnings of a model. */
export const faultsOf = (text) => readModel(text).problems.filter(({ severity }) => severity !== 'note');

/** The statements of the result, which must check clean. */
export function check(xml, statements, notes: RegExp[] = []) {
  const imported = importText(xml);
  expect(faultsOf(imported.text)).toEqual([]);
  expect(imported.text.split('\n').filter((line) => line && !line.startsWith('//'))).toEqual(statements);
  expect(imported.notes).toEqual(notes.map((note) => expect.stringMatching(note)));
}
