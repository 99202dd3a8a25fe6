import { expect, test } from 'vitest';
import { connect, IOT } from './session';

const PULLS = { workspace: { configuration: true } };
const REGISTERS = {
  workspace: { configuration: true, didChangeConfiguration: { dynamicRegistration: true } },
};
const refuse = () => Promise.reject(new Error('No.'));

/** A client whose answer about its settings is whatever `answer` gives. */
async function asked(answer, more = {}) {
  const handlers = {
    'workspace/configuration': async () => [await answer()],
    'client/registerCapability': refuse,
  };
  const session = await connect({ capabilities: PULLS, handlers, ...more });
  const file = session.open(IOT);
  const change = (settings) =>
    session.client.sendNotification('workspace/didChangeConfiguration', { settings });
  return { ...session, change, hintCount: async () => (await file.hints()).length };
}

test('the settings are asked for before the first answer, and again after a change', async () => {
  let inlayHints = 'off';
  const { heard, change, hintCount } = await asked(() => ({ inlayHints }));
  expect(await hintCount()).toBe(0);
  expect(heard.requests).toEqual([
    { method: 'workspace/configuration', params: { items: [{ section: 'aftermath' }] } },
  ]);
  inlayHints = 'toplevel';
  await change(null);
  expect(await hintCount()).toBe(1);
});

test.each([
  ['null', () => null],
  ['no settings', () => ({})],
  ['another setting', () => ({ timeLimit: 100 })],
  ['nonsense', () => 'text'],
  ['a refusal', refuse],
  ['silence', () => new Promise(() => undefined)],
])('an answer of %s leaves the settings that were sent', async (_, answer) => {
  const { change, hintCount } = await asked(answer, { settings: { inlayHints: 'toplevel' } });
  expect(await hintCount()).toBe(1);
  await change({ aftermath: { inlayHints: 'off' } });
  await change({ other: {} });
  expect(await hintCount()).toBe(0);
});

test('a late answer does not undo a newer change', async () => {
  let answer;
  const { change, hintCount } = await asked(() => new Promise((resolve) => (answer = resolve)));
  await change({ aftermath: { inlayHints: 'toplevel' } });
  await hintCount();
  answer({ inlayHints: 'off' });
  await hintCount();
  expect(await hintCount()).toBe(1);
});

test('the server registers for changes where that is offered, and goes on when it is refused', async () => {
  const { heard, hintCount } = await asked(() => ({ inlayHints: 'toplevel' }), { capabilities: REGISTERS });
  expect(await hintCount()).toBe(1);
  expect(heard.requests.flatMap(({ params }) => params.registrations ?? [])).toMatchObject([
    { method: 'workspace/didChangeConfiguration', registerOptions: { section: 'aftermath' } },
  ]);
});
