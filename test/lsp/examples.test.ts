import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { DiagnosticSeverity } from 'vscode-languageserver';
import { connect, VS_CODE } from './session';

const SYNTHESIZE = 'Synthesize attack scenarios';

async function openExample(name, client = VS_CODE) {
  const session = await connect(client);
  const path = `examples/${name}.dft`;
  return { ...session, file: session.open(readFileSync(path, 'utf8'), pathToFileURL(path).href) };
}

test.each([
  ['iot', SYNTHESIZE, []],
  ['hospital', SYNTHESIZE, []],
  ['falcon9', SYNTHESIZE, ['openpsa', 'galileo']],
  ['pumping-station', SYNTHESIZE, ['openpsa', 'galileo']],
  ['trip', 'Show the PFDavg', ['galileo']],
  ['car/car', 'Show the risks', []],
])(
  '%s has the lens "%s", is not offered as %j, and has no squiggle but on a requirement',
  async (name, title, unfit) => {
    const { file, execute, heard } = await openExample(name);
    expect(await file.lenses()).toMatchObject([{ command: { title } }]);
    expect(await execute('_aftermath.unfitFormats', [file.uri])).toEqual(unfit);
    expect(heard.diagnostics.map(({ uri }) => uri)).toContain(file.uri);
    const squiggles = heard.diagnostics
      .flatMap(({ diagnostics }) => diagnostics)
      .filter(({ severity, code }) => severity !== DiagnosticSeverity.Hint && code !== 'unmet-requirement');
    expect(squiggles).toEqual([]);
  },
  60_000,
);

test('a client with no view gets the scenarios from the lens, and the lens says so', async () => {
  const { file } = await openExample('trip', {});
  expect(await file.lenses()).toMatchObject([{ command: { title: SYNTHESIZE } }]);
});

test('a top with no scenarios is not offered as a list of them', async () => {
  const { open, execute } = await connect(VS_CODE);
  const file = open('mission 1; measure unavailability; toplevel T; T not a; a lambda=1;');
  expect(await execute('_aftermath.unfitFormats', [file.uri])).toContain('csv');
});

test.each([
  ['PT1 lambda', 'tested every TI', false],
  ['sensors 2oo3', 'This gate happens', false],
  ['"sabotage" sand', 'This gate runs', true],
])(
  'in the trip, the hover of %s says "%s", and that it has an automaton is %s',
  async (place, text, isDrawn) => {
    const { file } = await openExample('trip');
    const { value } = (await file.at('hover', place)).contents;
    expect(value).toContain(text);
    expect(value.includes('automaton')).toBe(isDrawn);
  },
  60_000,
);
