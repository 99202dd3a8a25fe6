import { expect, test } from 'vitest';
import { connect } from './session';

/** Enough for a build to take turns with the messages that follow. */
const REST = `cut;\n${Array.from({ length: 20_000 }, (_, index) => `param p${index};`).join('\n')}`;

test('a completion is for the text that it was asked on, though typing has gone on', async () => {
  const file = (await connect()).open(`T or "";\n${REST}`);
  await file.at('completion', '"');
  file.edit(`T or "" ;\n${REST}`);
  const asked = file.at('completion', '"');
  file.edit(`T or "cu" ;\n${REST}`);
  const range = { start: { line: 0, character: 5 }, end: { line: 0, character: 7 } };
  expect((await asked).items.map(({ textEdit }) => textEdit)).toEqual([{ range, newText: '"cut"' }]);
});
