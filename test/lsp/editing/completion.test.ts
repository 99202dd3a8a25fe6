import { describe, expect, it } from 'vitest';
import { CompletionItemKind } from 'vscode-languageserver';
import { CHANCE_KEYS, UPKEEP_KEYS } from '../../../server/src/model';
import { applied, lsp, open } from './check';

const REST = '\nparam t; param c; weight harm;\n"get in" time=t;\nrun cost=c;\n';
const ATTRIBUTES = ['time', 'mintime', 'maxtime', 'cost', 'damage', 'harm'];
const WEIGHTS = ['cost', 'damage', 'harm'];
const KEYWORDS = [
  'toplevel',
  'param',
  'weight',
  'defense',
  'mission',
  'unit',
  'include',
  'measure',
  'require',
  'rating',
  'band',
  'impact',
  'attacker',
];

async function complete(text) {
  const { document, params } = await open(text);
  const list = await lsp.CompletionProvider.getCompletion(document, params);
  const items = list?.items.filter(({ kind }) => kind !== CompletionItemKind.Snippet) ?? [];
  const accepting = (label) => applied(document, [items.find((item) => item.label === label).textEdit]);
  return { list, labels: items.map(({ label }) => label), accepting };
}

describe('completion', () => {
  it.each([
    ['<|>', KEYWORDS],
    ['T or missing run;\n<|>', ['missing', ...KEYWORDS]],
    ['U or later;\nT or "la<|>"', ['U', 'get in', 'run', 'later']],
    ['toplevel <|>', ['get in', 'run']],
    ['T or <|>', ['get in', 'run']],
    ['T or "<|>"', ['get in', 'run']],
    ['T pand<= <|>;', ['get in', 'run']],
    ['T pdep=0.5 <|>;', ['get in', 'run']],
    ['T or run <|>;', ['get in', ...WEIGHTS, 'beta', 'beta_d']],
    ['T or run\n  g<|>;', ['get in', ...WEIGHTS, 'beta', 'beta_d']],
    ['T or run cost=1 <|>;', ['damage', 'harm', 'beta', 'beta_d']],
    ['measure <|>', ['unreliability', 'unavailability', 'pfd', 'frequency']],
    ['x lambda=1 time=1 <|>;', WEIGHTS.concat(CHANCE_KEYS.slice(1), UPKEEP_KEYS, 'fails')],
    ['x cost=1 <|>', ATTRIBUTES.filter((name) => name !== 'cost').concat(CHANCE_KEYS, 'fails')],
    ['x time=(1+t) <|>;', WEIGHTS.concat(CHANCE_KEYS, 'fails')],
    ['x mintime=1 m<|>;', ['maxtime', ...WEIGHTS].concat(CHANCE_KEYS, 'fails')],
    ['x fails=<|>', ['never']],
    ['x cost=<|>', ['c', 'inf']],
    ['x damage=<|>', ['c']],
    ['x time = 2*(1-<|>', ['t', 'inf']],
    ['x maxtime=<|>;', ['t', 'inf']],
    ['x cost=1\ny time=<|>', ['t', 'inf']],
    ['weight cost=1 time=<|>', ['t', 'inf']],
    ['param p <|>', ['in']],
    ['weight alerts <|>', ['low']],
    ['param p in [0, <|>', ['inf']],
    ['param <|>', []],
    ['defense D <|>', ['price', 'prob', 'deployed', 'blocks', 'hardens']],
    ['defense D price=1 <|>', ['prob', 'deployed', 'blocks', 'hardens']],
    ['defense D blocks run <|>', ['get in', 'blocks', 'hardens']],
    ['defense D hardens run cost+=1 <|>', ['time', 'prob', 'lambda', ...WEIGHTS, 'blocks', 'hardens']],
    ['x cost=1<|>', []],
    ['T or "get"<|>', []],
    ['// T or <|>', []],
    ['T or /* <|> */', []],
  ])('after `%s` offers %j', async (text, expected) => {
    expect((await complete(text + REST)).labels).toEqual(expected);
  });

  it('offers gates and attributes after a name', async () => {
    expect((await complete(`x <|>${REST}`)).labels).toEqual(
      expect.arrayContaining(['and', 'sand', '2of3', ...ATTRIBUTES]),
    );
  });

  it('offers every gate that is analysed, with its help', async () => {
    const { items } = (await complete(`x <|>${REST}`)).list;
    const gates = items.filter(({ detail, documentation }) => detail === 'gate' && documentation);
    expect(gates.map(({ label }) => label).join(' ')).toBe(
      'and or sand sor pand por xor 2of3 vot2 1oo2 not spare csp wsp hsp fdep pdep=0.5 rdep=2 ccf seq mutex',
    );
  });

  it.each([
    ['T or g<|>;', 'get in', 'T or "get in";'],
    ['T or r<|>un;', 'run', 'T or run;'],
    ['T or "get<|> in";', 'get in', 'T or "get in";'],
    ['x co<|>st=1;', 'cost', 'x cost=1;'],
    ['T or "<|>";', 'run', 'T or "run";'],
    ['T or "get <|>', 'get in', 'T or "get in"'],
    ['T or "ge<|> "run";', 'get in', 'T or "get in" "run";'],
    ['x co<|>;', 'cost', 'x cost=;'],
    ['x co<|>=1;', 'cost', 'x cost=1;'],
    ['x cost=1-k<|>;', 'c', 'x cost=1-c;'],
  ])('turns `%s` with %s into `%s`', async (text, label, expected) => {
    expect((await complete(text + REST)).accepting(label)).toBe(expected + REST);
  });

  // `$0` is where the cursor is left.
  it.each([
    ['T or "ge<|>"run";', 'get in', 'T or "get in"$0 "run";'],
    ['T or "ge<|>""run";', 'get in', 'T or "get in"$0 "run";'],
    ['T or "ge<|>run";', 'get in', 'T or "get in"$0 "run";'],
    ['T or "ge<|>"/bin";', 'get in', 'T or "get in"$0 "/bin";'],
    ['T or ge<|>run;', 'get in', 'T or "get in"$0 run;'],
    ['T or r<|>n;', 'run', 'T or run$0 n;'],
    ['T or <|>run;', 'get in', 'T or "get in"$0 run;'],
    ['x dam<|>cost=500;', 'damage', 'x damage=$0 cost=500;'],
    ['x <|>cost=500;', 'damage', 'x damage=$0 cost=500;'],
    ['x cost=c<|>time=1;', 'c', 'x cost=c$0 time=1;'],
    ['"a$b}"; T or "a<|>"run";', 'a$b}', String.raw`"a$b}"; T or "a\$b\}"$0 "run";`],
  ])('keeps what follows: `%s` with %s becomes `%s`', async (text, label, expected) => {
    expect((await complete(text + REST)).accepting(label)).toBe(expected + REST);
  });

  it('inserts a name in front of any input, however much of it is typed', async () => {
    const statements = [
      'T and run;',
      'T and "run" x;',
      'T and x "a b" run cost=1;',
      'defense D blocks "run" x;',
    ];
    for (const statement of statements)
      for (const { index } of statement.matchAll(/(?<= )("?run|x|"a b")/g))
        for (const typed of ['', 'g', 'get', '"', '"ge', '"get ', '"get i', '"get in']) {
          const [head, tail] = [statement.slice(0, index), statement.slice(index) + REST];
          const { accepting, labels } = await complete(`${head}${typed}<|>${tail}`);
          expect(labels, head + typed + tail).toContain('get in');
          expect(accepting('get in')).toBe(`${head}"get in"$0 ${tail}`);
        }
  });

  it('narrows a very long list to what has been typed', async () => {
    const leaves = Array.from({ length: 3000 }, (_, index) => `n${index};`).join('\n');
    const { list, labels } = await complete(`T or n299<|>;\n${leaves}`);
    expect([list.isIncomplete, labels.length, labels.at(-1)]).toEqual([true, 11, 'n2999']);
  });
});
