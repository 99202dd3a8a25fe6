import { expect, it } from 'vitest';
import { CompletionItemKind } from 'vscode-languageserver';
import { applied, lsp, open } from './check';

const SYMBOLS = 'ms s min h d w month y';

it.each([
  ['a time=2w<|>;', SYMBOLS],
  ['mission 2y<|>;', SYMBOLS],
  ['a lambda=2/<|>;', SYMBOLS],
  ['a lambda=2F<|>;', 'FIT'],
  ['attacker x time<=1w<|>;', SYMBOLS],
  ['unit time <|>;', SYMBOLS],
  ['unit cost <|>;', 'EUR USD GBP'],
  ['unit time h; a time=2 w<|>;', 'milliseconds seconds minutes hours days weeks months years'],
  ['a time=2 we<|>;', ''],
  ['a time=2<|>;', ''],
  ['a cost=2h<|>;', ''],
])('offers the units that fit in `%s`', async (text, expected) => {
  const { document, params } = await open(text);
  const { items } = await lsp.CompletionProvider.getCompletion(document, params);
  const units = items.filter(({ kind }) => kind === CompletionItemKind.Unit);
  expect(units.map(({ label }) => label).join(' ')).toBe(expected);
});

it.each([
  ['unit time d; a time=2 <|>weeks;', "A week, which is 168 hours. In the model's unit, this value is 14 d."],
  ['a lambda=250 <|>FIT;', "In the model's unit, this value is 2.5e-7/h."],
  ['a prob=5<|>%;', 'A hundredth.'],
  ['param <|>t = 1y in [1 month, 10y];', 'from 1 month to 10 y, and 1 y by default.'],
])('explains `%s`', async (text, expected) => {
  const { document, params } = await open(text);
  expect((await lsp.HoverProvider.getHoverContent(document, params)).contents.value).toContain(expected);
});

it('formats a unit as close to its number as it was', async () => {
  const { document, params } = await open('a  time = 1h + 2   weeks  lambda = 1 / y prob=5% ;');
  const edits = await lsp.Formatter.formatDocument(document, { ...params, options: { tabSize: 2 } });
  expect(applied(document, edits)).toBe('a time=1h+2 weeks lambda=1/y prob=5%;\n');
});

async function renamed(text, newName) {
  const { document, params } = await open(text);
  return applied(document, await lsp.RenameProvider.rename(document, { ...params, newName }));
}

it.each(['weight <|>harm; unit Harm lives; a harm=1;', 'weight harm; unit <|>harm lives; a harm=1;'])(
  'renames a weight where its unit is given, in `%s`',
  async (text) => expect(await renamed(text, 'loss')).toBe('weight loss; unit loss lives; a loss=1;'),
);

it('refuses to give a parameter the name of a unit that it would hide', async () => {
  const text = 'param <|>x; a time=x+2d lambda=1/h;';
  await expect(renamed(text, 'h')).rejects.toThrow('is the unit of a rate here');
  expect(await renamed(text, 'd')).toBe('param d; a time=d+2d lambda=1/h;');
});
