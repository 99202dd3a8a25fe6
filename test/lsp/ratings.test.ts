import { describe, expect, it } from 'vitest';
import { applied, lsp, marking, open } from './editing/check';
import { connect } from './session';

const SCALES = 'rating skill low=0 high=6; band easy from=0; band hard from=5; impact grave easy=5 hard=2;\n';
const MODEL = `${SCALES}weight noise; param high;
T or a b impact=grave; a skill=high cost=high; b SKILL="High" noise=1;
defense d hardens a skill>=high; attacker kid skill<=high noise<=1;`;

/** The model with the cursor before the last such text. */
const at = (text) => MODEL.slice(0, MODEL.lastIndexOf(text)) + '<|>' + MODEL.slice(MODEL.lastIndexOf(text));

async function renamed(text, newName) {
  const { document, params } = await open(at(text));
  return applied(document, await lsp.RenameProvider.rename(document, { ...params, newName }));
}

describe('rename', () => {
  it.each([
    ['a rating', 'skill<=', MODEL.replaceAll(/skill/gi, 'x')],
    [
      'a level, and not the parameter of its name',
      'high noise<',
      MODEL.replaceAll(/(?<!param |cost=)"?high"?/gi, 'x'),
    ],
    ['a level from its declaration', 'high=6', MODEL.replaceAll(/(?<!param |cost=)"?high"?/gi, 'x')],
    [
      'a parameter, and not the level of its name',
      'high; b',
      MODEL.replaceAll(/(?<=param |cost=)high/g, 'x'),
    ],
    ['a band', 'hard=2', MODEL.replaceAll(/hard\b/g, 'x')],
    ['an impact', 'grave;', MODEL.replaceAll('grave', 'x')],
    ['a weight, in a bound too', 'noise<=', MODEL.replaceAll('noise', 'x')],
    ['an attacker', 'kid', MODEL.replace('kid', 'x')],
  ])('follows %s', async (_, place, after) => expect(await renamed(place, 'x')).toBe(after));

  it.each([
    ['skill<=', 'cost', 'is used on line'],
    ['skill<=', 'lambda', 'has a meaning already'],
    ['high=6', 'LOW', 'is declared already'],
    ['hard=2', 'easy', 'is declared already'],
    ['grave;', 'very bad', 'holds letters, digits and _'],
    ['noise<=', 'potential', 'has a meaning already'],
  ])('refuses to turn %s into %s', (place, name, why) => expect(renamed(place, name)).rejects.toThrow(why));
});

it('a level leads to its declaration', async () => {
  const { document, params } = await open(at('high noise<'));
  const links = await lsp.DefinitionProvider.getDefinition(document, params);
  expect(
    marking(
      document,
      links.map((link) => link.targetSelectionRange),
    ),
  ).toContain('low=0 «high»=6');
});

it.each([
  ['skill>=', 'A rating: `low` 0, `high` 6.'],
  ['high noise<', 'A level of `skill`, with the value 6.'],
  ['high; b', 'A weight parameter'],
  ['easy=5', 'lowest potential is from 0 to below 5.'],
  ['hard from', 'lowest potential is from 5 up.'],
  ['grave;', 'Its risk, by feasibility: `easy` 5, `hard` 2.'],
  ['impact=', 'Makes the node a goal.'],
])('the hover at %s explains it', async (place, help) => {
  const { document, params } = await open(at(place));
  expect((await lsp.HoverProvider.getHoverContent(document, params)).contents.value).toContain(help);
});

describe('completion', () => {
  async function offered(statement) {
    const { document, params } = await open(`${SCALES}param p; toplevel a; a;\n${statement}<|>`);
    return (await lsp.CompletionProvider.getCompletion(document, params)).items.map(
      ({ textEdit }) => textEdit.newText,
    );
  }

  it.each([
    ['b skill=', ['low', 'high']],
    ['b impact=', ['grave']],
    ['defense d hardens a skill>=', ['low', 'high']],
    ['attacker x skill<=', ['low', 'high']],
    ['attacker x time<=3 ', expect.arrayContaining(['cost<=', 'potential<=', 'skill<='])],
    ['impact mild easy=1 ', ['hard=']],
    ['band worse ', ['from=']],
    ['b ', expect.arrayContaining(['skill=', 'impact='])],
    ['b skill=low ', expect.not.arrayContaining(['skill='])],
    ['G or a ', expect.arrayContaining(['impact='])],
    ['G or a ', expect.not.arrayContaining(['skill='])],
    ['defense d hardens a ', expect.arrayContaining(['skill>='])],
  ])('after %s', async (statement, texts) => expect(await offered(statement)).toEqual(texts));
});

it("a goal's hint is its feasibility and risk, on a leaf too, or says that it has none", async () => {
  const file = (await connect()).open(
    `${SCALES}T or a b impact=grave;\na skill=high impact=grave;\nb impact=grave;\nP pand-excl a b impact=grave;
    defense d deployed blocks b;`,
  );
  expect(await file.labels()).toEqual([
    '2: feasibility hard, risk 2',
    '3: feasibility hard, risk 2',
    '4: no attack, risk 0',
    '5: risk not analysed',
  ]);
});
