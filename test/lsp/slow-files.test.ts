import { expect, test } from 'vitest';
import { LSPErrorCodes } from 'vscode-languageserver';
import { FIRST_QUESTION } from '../../server/src/lsp/protocol';
import { endlessModel } from './endless';
import { connect, IOT, VS_CODE } from './session';

const eventually = (read) => expect.poll(read, { timeout: 120_000 });
const PATIENT = { ...VS_CODE, settings: { timeLimit: 3600 } };

test('files that never finish hold up neither the hints of another nor their own easy gates', async () => {
  const session = await connect(PATIENT);
  const slow = [1, 2, 3].map((index) => session.open(endlessModel(), `untitled:slow-${index}`));
  await Promise.all(slow.map((file) => file.labels()));
  const quick = session.open(IOT);
  await eventually(quick.labels).toContain('6: 2 scenarios: cheapest 180, fastest 11.5');
  for (const file of slow) {
    await eventually(file.labels).toContain('2: cost 5, time 1');
    expect((await file.labels())[0]).toMatch(/^1: analysing/);
  }
}, 600_000);

test("closing a file cancels its commands and frees their threads, but leaves another file's", async () => {
  const session = await connect({ settings: { timeLimit: 3600, inlayHints: 'off' } });
  const [closed, kept] = ['closed', 'kept'].map((name) => session.open(endlessModel(), `untitled:${name}`));
  const request = { question: FIRST_QUESTION, parts: ['scenarios'] };
  const codeOf = (run) => run.catch(({ code }) => code);
  const runs = [
    session.execute('aftermath.synthesize', [closed.uri]),
    session.execute('aftermath.export', [closed.uri, 'csv']),
    session.execute('_aftermath.view', [closed.uri, request, 'channel']),
  ].map(codeOf);
  let hasEnded = false;
  const other = codeOf(session.execute('aftermath.synthesize', [kept.uri])).finally(() => (hasEnded = true));
  const quick = session.execute('aftermath.export', [session.open(IOT).uri, 'dot']);
  await closed.lenses();
  await closed.close();
  expect(await Promise.all(runs)).toEqual(runs.map(() => LSPErrorCodes.RequestCancelled));
  expect((await quick).content).toContain('digraph');
  expect(hasEnded).toBe(false);
  await kept.close();
  expect(await other).toBe(LSPErrorCodes.RequestCancelled);
});
