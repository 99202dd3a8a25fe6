import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { newNamesOf } from '../../server/src/lsp/protocol';
import { temporaryFolders } from '../support/folders';
import { connect, VS_CODE } from './session';

const folderWith = temporaryFolders();
const PATIENT = { timeout: 10_000 };

const CAR = {
  'car.dft': `include "common.dft";
toplevel "take over";
"take over" or TCU GW;
TCU use "reflash.dft" glitch_cost=15000;
GW use "reflash.dft" glitch_cost=30000;
defense seal price=1 blocks "TCU/glitch boot";`,
  'reflash.dft': `include "common.dft";
param glitch_cost;
toplevel reflash;
reflash sand "buy debugger" "glitch boot";
"glitch boot" time=30 cost=glitch_cost;`,
  'common.dft': '"buy debugger" time=1 cost=800;',
};

async function workspace(files: Record<string, string> = CAR, how = {}, below = '') {
  const folder = folderWith(files);
  const session = await connect({ folder: join(folder, below), ...how });
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const open = (name, text = files[name]) => session.open(text, uriOf(name));
  const diagnosticsOf = (name) =>
    session.heard.diagnostics.findLast(({ uri }) => uri === uriOf(name))?.diagnostics;
  const problems = (name) =>
    diagnosticsOf(name)?.map(({ range, message }) => `${range.start.line + 1}: ${message}`);
  /** The files that an edit changes, as they are after it. */
  const applied = ({ changes }) =>
    Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => [
        basename(uri),
        TextDocument.applyEdits(TextDocument.create('', '', 0, files[basename(uri)]), edits as []),
      ]),
    );
  return { ...session, folder, uriOf, open, diagnosticsOf, problems, applied };
}

const places = (found) =>
  found.map(
    ({ uri, range, targetUri, targetSelectionRange }) =>
      `${basename(uri ?? targetUri)}:${(range ?? targetSelectionRange).start.line + 1}`,
  );

describe('hints', () => {
  it('stand beside each use, and a template has its own', async () => {
    const { open } = await workspace();
    expect(await open('car.dft').labels()).toEqual([
      expect.stringMatching(/^2: .*15,800/),
      expect.stringMatching(/^3: .*15,800/),
      expect.stringMatching(/^4: .*15,800/),
      expect.stringMatching(/^5: .*30,800/),
    ]);
    expect((await open('reflash.dft').labels())[0]).toMatch(/^3: 1 .* 800/);
  });

  it('follow an edit that is not saved, and the file again once it is closed', async () => {
    const { open } = await workspace();
    const car = open('car.dft');
    await car.labels();
    const common = open('common.dft');
    common.edit('"buy debugger" time=1 cost=900;');
    expect((await car.labels())[0]).toContain('15,900');
    await common.close();
    expect((await car.labels())[0]).toContain('15,800');
  });

  it("follow an edit to the model's own file", async () => {
    const car = (await workspace()).open('car.dft');
    await car.labels();
    for (const cost of [100, 200]) {
      car.edit(CAR['car.dft'].replace('15000', `${cost}`));
      expect((await car.labels())[0]).toContain(`cheapest ${(cost + 800).toLocaleString('en')}`);
    }
  });

  it('follow a change on the disk that no client reports', async () => {
    const { open, folder } = await workspace();
    const car = open('car.dft');
    await car.labels();
    writeFileSync(join(folder, 'common.dft'), '"buy debugger" time=1 cost=1000;');
    await expect.poll(async () => (await car.labels())[0], PATIENT).toContain('16,000');
  });

  it('follow a file that is open under another name', async () => {
    const { open, folder } = await workspace();
    symlinkSync('common.dft', join(folder, 'link.dft'));
    const car = open('car.dft');
    await car.labels();
    open('link.dft', CAR['common.dft']).edit('"buy debugger" time=1 cost=900;');
    expect((await car.labels())[0]).toContain('15,900');
  });
});

it('tells the extension of the other files, and of each change to them', async () => {
  const { open, client, uriOf } = await workspace(CAR, VS_CODE);
  const changes = [];
  client.onNotification('aftermath/sourcesChanged', (change) => changes.push(change));
  const car = open('car.dft');
  await car.lenses();
  const common = open('common.dft');
  await common.lenses();
  common.edit('"buy debugger";');
  await common.lenses();
  const change = { uri: car.uri, others: [uriOf('common.dft'), uriOf('reflash.dft')] };
  expect(changes).toEqual([
    { ...change, isEdit: false },
    { ...change, isEdit: true },
  ]);
});

it('gives a command every text, and says in which file an error is', async () => {
  const { open, execute, uriOf } = await workspace();
  const [car, common] = [open('car.dft'), open('common.dft', '"buy debugger" time=1 cost=1;')];
  expect(JSON.stringify(await execute('aftermath.synthesize', [car.uri]))).toContain('15001');
  common.edit('\n"buy debugger" time=-1;');
  await expect(execute('aftermath.synthesize', [car.uri])).rejects.toMatchObject({
    message: expect.stringContaining('line 2 of common.dft'),
    data: { errors: [{ file: uriOf('common.dft'), line: 2 }] },
  });
});

describe('diagnostics', () => {
  it('are in the file that has the mistake, and at the statement that leads there', async () => {
    const broken = { ...CAR, 'reflash.dft': CAR['reflash.dft'].replace('time=30', 'time=-30') };
    const capabilities = { textDocument: { publishDiagnostics: { relatedInformation: true } } };
    const { open, problems, diagnosticsOf, uriOf } = await workspace(broken, { capabilities });
    const car = open('car.dft');
    await car.lenses();
    expect(problems('reflash.dft')).toEqual(['5: The `time` of "glitch boot" is negative.']);
    expect(problems('car.dft')).toEqual([
      '4: Line 5 of reflash.dft: The `time` of "TCU/glitch boot" is negative.',
    ]);
    expect(diagnosticsOf('car.dft')[0].relatedInformation[0].location.uri).toBe(uriOf('reflash.dft'));
    expect(problems('common.dft')).toEqual([]);
    await car.close();
    await expect.poll(() => problems('reflash.dft')).toEqual([]);
  });

  it("leave a template's own warning to the template", async () => {
    const { open, problems } = await workspace({ ...CAR, 'reflash.dft': `${CAR['reflash.dft']}\nstray;` });
    await open('car.dft').lenses();
    expect([problems('car.dft'), problems('reflash.dft')]).toEqual([
      [],
      [expect.stringContaining('cannot reach')],
    ]);
  });

  it('ask no top of a file that a closed one includes, and show nothing of that one', async () => {
    const { open, problems } = await workspace({ ...CAR, 'car.dft': `${CAR['car.dft']} oops or;` });
    open('common.dft');
    await expect.poll(() => problems('common.dft'), PATIENT).toEqual([]);
    expect(problems('car.dft')).toBeUndefined();
  });

  it('follow a file that goes and comes back', async () => {
    const { open, problems, folder, client, uriOf } = await workspace();
    const car = open('car.dft');
    await car.lenses();
    rmSync(join(folder, 'reflash.dft'));
    await client.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: uriOf('reflash.dft'), type: 3 }],
    });
    await car.lenses();
    expect(problems('car.dft')).toEqual(
      [4, 5].map((line) => expect.stringContaining(`${line}: Cannot read`)),
    );
    writeFileSync(join(folder, 'reflash.dft'), CAR['reflash.dft']);
    await expect.poll(() => problems('car.dft'), PATIENT).toEqual([]);
  });

  it('mark a circle in each of its files', async () => {
    const { open, problems } = await workspace({
      'a.dft': 'toplevel x; include "b.dft";',
      'b.dft': 'x; include "a.dft";',
    });
    await open('a.dft').lenses();
    expect([problems('a.dft'), problems('b.dft')]).toEqual(
      Array(2).fill([expect.stringContaining('form a circle')]),
    );
  });

  it('tell an untitled document to be saved, but give it the libraries', async () => {
    const { open, heard } = await connect();
    await open('include "iso21434"; include "common.dft"; toplevel x;', 'untitled:Untitled-1').lenses();
    expect(heard.diagnostics.flatMap(({ diagnostics }) => diagnostics.map(({ message }) => message))).toEqual(
      ['This text is not saved, so `common.dft` cannot be found. Save it beside the files that it names.'],
    );
  });
});

describe('an untrusted workspace', () => {
  const FILES = { 'in/a.dft': '', 'in/b.dft': 'x;', 'out.dft': 'x;' };

  it.each([
    ['b.dft', true, true],
    ['../out.dft', false, true],
    ['link.dft', false, true],
    ['up/out.dft', false, true],
  ])('and %s', async (path, ...areRead) => {
    for (const [index, trusted] of [false, true].entries()) {
      const { open, problems, folder } = await workspace(FILES, { options: { trusted } }, 'in');
      symlinkSync('../out.dft', join(folder, 'in/link.dft'));
      symlinkSync('..', join(folder, 'in/up'));
      await open('in/a.dft', `include "iso21434"; include "${path}"; toplevel x;`).lenses();
      expect(problems('in/a.dft')).toEqual(
        areRead[index] ? [] : [expect.stringContaining('is outside the workspace')],
      );
    }
  });
});

it('goes to definitions in other files', async () => {
  const car = (await workspace()).open('car.dft');
  const definition = async (snippet) => places(await car.at('definition', snippet));
  expect(await definition('TCU/glitch')).toEqual(['reflash.dft:5']);
  expect(await definition('glitch_cost')).toEqual(['reflash.dft:2']);
  expect(await definition('common.dft')).toEqual(['common.dft:1']);
  expect(await definition('GW;')).toEqual(['car.dft:5']);
});

it('opens a library', async () => {
  const model = (await connect()).open('include "iso21434"; toplevel x; x;');
  const [{ uri, targetUri }] = await model.at('definition', 'iso21434');
  expect(readFileSync(fileURLToPath(uri ?? targetUri), 'utf8')).toContain('rating expertise');
});

it('finds references in closed files, and highlights those of its own', async () => {
  const common = (await workspace()).open('common.dft');
  const found = await common.at('references', 'buy', { context: { includeDeclaration: true } });
  expect(places(found)).toEqual(['common.dft:1', 'reflash.dft:4']);
  expect(await common.at('documentHighlight', 'buy')).toHaveLength(1);
});

describe('rename', () => {
  const replaced = (from, to, ...names) =>
    Object.fromEntries(names.map((name) => [name, CAR[name].replaceAll(from, to)]));

  it.each([
    ['reflash.dft', 'glitch boot', 'glitch boot', 'fault it', ['reflash.dft', 'car.dft']],
    ['car.dft', 'TCU/glitch', 'glitch boot', 'fault it', ['reflash.dft', 'car.dft']],
    ['car.dft', 'TCU use', 'TCU', 'modem', ['car.dft']],
    ['car.dft', 'glitch_cost', 'glitch_cost', 'effort', ['reflash.dft', 'car.dft']],
    ['reflash.dft', 'buy debugger', 'buy debugger', 'buy probe', ['reflash.dft', 'common.dft']],
  ])('in %s at %s', async (file, snippet, from, newName, changed) => {
    const { open, applied } = await workspace();
    const document = open(file);
    expect(await document.at('prepareRename', snippet)).toMatchObject({ placeholder: from });
    expect(applied(await document.at('rename', snippet, { newName }))).toEqual(
      replaced(from, newName, ...changed),
    );
  });

  it.each([
    [
      'car.dft',
      'TCU use',
      {
        'car.dft': [
          'node TCU x',
          'node TCU/reflash x/reflash',
          'node TCU/glitch boot x/glitch boot',
          'defense TCU/lock x/lock',
        ],
      },
    ],
    ...[
      ['car.dft', 'TCU/glitch'],
      ['reflash.dft', 'glitch boot'],
    ].map((place) => [
      ...place,
      {
        'car.dft': ['node TCU/glitch boot TCU/x', 'node GW/glitch boot GW/x'],
        'reflash.dft': ['node glitch boot x'],
      },
    ]),
    [
      'reflash.dft',
      'lock',
      { 'car.dft': ['defense TCU/lock TCU/x', 'defense GW/lock GW/x'], 'reflash.dft': ['defense lock x'] },
    ],
    ['reflash.dft', 'glitch_cost', { 'reflash.dft': ['parameter glitch_cost x'] }],
    [
      'common.dft',
      'fee',
      {
        'car.dft': ['parameter fee x'],
        'common.dft': ['parameter fee x'],
        'reflash.dft': ['parameter fee x'],
      },
    ],
  ])('in %s, of %s, tells the view of the new names in each model', async (file, snippet, expected) => {
    const files = {
      ...CAR,
      'reflash.dft': `${CAR['reflash.dft']} defense lock blocks reflash;`,
      'common.dft': 'param fee; "buy debugger" time=1 cost=fee;',
    };
    const document = (await workspace(files, VS_CODE)).open(file);
    const { renamings } = await document.at('rename', snippet, { newName: 'x' });
    const worded = Object.keys(renamings).map((uri) => [
      basename(uri),
      newNamesOf(renamings[uri]).map(({ kind, from, to }) => `${kind} ${from} ${to}`),
    ]);
    expect(Object.fromEntries(worded)).toEqual(expected);
  });

  it('keeps declarations that are one together', async () => {
    const files = {
      'a.dft': 'include "b.dft"; include "c.dft"; toplevel T; T or x y;',
      'b.dft': 'param rate; weight noise; x cost=rate noise=1;',
      'c.dft': 'param rate; weight noise; y cost=rate noise=2;',
    };
    const { open, applied } = await workspace(files);
    for (const name of ['rate', 'noise'])
      expect(applied(await open('b.dft').at('rename', name, { newName: 'fresh' }))).toEqual({
        'b.dft': files['b.dft'].replaceAll(name, 'fresh'),
        'c.dft': files['c.dft'].replaceAll(name, 'fresh'),
      });
  });

  it.each([
    ['common.dft', 'buy debugger', 'take over', 'There is a node "take over" in car.dft already.'],
    ['common.dft', 'buy debugger', 'glitch boot', 'There is a node "glitch boot" in reflash.dft already.'],
    ['car.dft', 'TCU use', 'buy debugger', 'There is a node "buy debugger" already.'],
  ])('refuses a clash in another file: %s, %s', async (file, snippet, newName, message) => {
    await expect((await workspace()).open(file).at('rename', snippet, { newName })).rejects.toThrow(message);
  });
});

describe('completion', () => {
  async function labels(line) {
    const { open, client } = await workspace({ ...CAR, 'parts/door.dft': 'door;' });
    const { uri } = open('car.dft', `${CAR['car.dft']}\n${line.replace('|', '')}`);
    const position = { line: 6, character: line.indexOf('|') };
    const { items } = await client.sendRequest('textDocument/completion', {
      textDocument: { uri },
      position,
    });
    return items.map(({ label }) => label);
  }

  it('offers the names of other files and of copies', async () => {
    expect(await labels('X or |')).toEqual(expect.arrayContaining(['buy debugger', 'GW/glitch boot', 'TCU']));
  });

  it('offers paths, and libraries to include', async () => {
    expect(await labels('include "|"')).toEqual(['common.dft', 'parts/door.dft', 'reflash.dft', 'iso21434']);
    expect(await labels('X use "parts/|')).toEqual(['parts/door.dft']);
  });

  it("offers a template's parameters first, each once", async () => {
    expect((await labels('X use "reflash.dft" |'))[0]).toBe('glitch_cost');
    expect(await labels('X use "reflash.dft" glitch_cost=1 |')).not.toContain('glitch_cost');
  });
});

it("describes a use as its template's top, a copy's step with its binding, and a binding", async () => {
  const car = (await workspace(CAR, VS_CODE)).open('car.dft');
  const hover = async (snippet) => (await car.at('hover', snippet)).contents.value.split('![')[0];
  expect(await hover('TCU use')).toContain('TCU/glitch boot');
  expect(await hover('TCU/glitch')).toContain('15,000');
  expect(await hover('glitch_cost')).toContain('In the template: A weight parameter');
});

it('mends a misspelt binding, and a name of another file', async () => {
  const text = CAR['car.dft']
    .replace('glitch_cost=30', 'glich_cost=30')
    .replace('TCU GW', 'TCU GW "buy debuger"');
  const { open, client, diagnosticsOf } = await workspace(CAR, {
    capabilities: { workspace: { applyEdit: true } },
  });
  const { uri, lenses } = open('car.dft', text);
  await lenses();
  const titles = [];
  for (const { range } of diagnosticsOf('car.dft')) {
    const params = { textDocument: { uri }, range, context: { diagnostics: [] } };
    titles.push((await client.sendRequest('textDocument/codeAction', params))[0]?.title);
  }
  expect(titles).toEqual(['Use "buy debugger"', 'Use `glitch_cost`']);
});

it("mends a template's bare times from the model whose units they do not fit", async () => {
  const files = {
    ...CAR,
    'car.dft': `unit time d;\n${CAR['car.dft']}`,
    'common.dft': '"buy debugger" time=1h;',
  };
  const capabilities = { textDocument: { codeAction: { codeActionLiteralSupport: {} } } };
  const { open, client, diagnosticsOf, applied } = await workspace(files, { capabilities });
  const { uri, lenses } = open('car.dft');
  await lenses();
  const params = {
    textDocument: { uri },
    range: diagnosticsOf('car.dft')[0].range,
    context: { diagnostics: [] },
  };
  const [{ title, edit }] = await client.sendRequest('textDocument/codeAction', params);
  expect(title).toBe('Read bare times in days, in reflash.dft');
  expect(applied(edit)).toEqual({ 'reflash.dft': `unit time d;\n${CAR['reflash.dft']}` });
});
