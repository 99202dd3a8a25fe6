import { expect, test } from 'vitest';
import { connect, VS_CODE } from './session';

const MODEL = 'toplevel top; top or left right; left; right;';

test.each([
  [VS_CODE, ['changes', 'renamings']],
  [{}, ['changes']],
])('only the extension is told what a rename renames', async (client, fields) => {
  const edit = await (await connect(client)).open(MODEL).at('rename', 'left', { newName: 'west' });
  expect(Object.keys(edit)).toEqual(fields);
});

test('the view is told that its goal is gone, unless errors may hide it', async () => {
  const { open, execute } = await connect(VS_CODE);
  const { uri, edit } = open(MODEL);
  const ask = () =>
    execute('_aftermath.view', [uri, { question: { top: 'west' }, parts: ['outline'] }, 'parts']);
  await expect(ask()).rejects.toMatchObject({ data: { isGoalGone: true } });
  edit(`${MODEL} x or y;`);
  await expect(ask()).rejects.toMatchObject({ data: { errors: [{ line: 1 }] } });
});
