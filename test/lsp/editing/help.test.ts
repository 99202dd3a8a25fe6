import { describe, expect, it } from 'vitest';
import { lsp, open } from './check';

async function helpAt(text) {
  const { document, params } = await open(text);
  return (await lsp.HoverProvider.getHoverContent(document, params))?.contents.value;
}

describe('hover help', () => {
  it.each([
    ['<|>TOPLEVEL a;', 'Names the top'],
    ['T <|>sand a;', 'Sequential AND'],
    ['T 2of<|>3 a b c;', 'Voting'],
    ['T <|>pand< a;', 'is not supported'],
    ['a <|>MaxTime=1;', 'greatest duration'],
    ['a maxtime=<|>inf;', 'No bound'],
    ['a <|>lambda=1;', 'The failure rate'],
    ['a <|>cov=1;', 'plays no part'],
    ['weight prob; a <|>prob=1;', 'total_prob'],
    ['<|>mission 5;', 'The time by which'],
    ['param r; a lambda=<|>r;', 'A parameter of probabilities'],
    ['weight alerts <|>low;', 'wants this weight low'],
    ['weight alerts low; a <|>alerts=1;', 'attacker wants low'],
    ['weight Harm; a <|>harm=1;', '`total_Harm`'],
    ['defense d <|>price=1 blocks a;', 'to deploy'],
    ['defense d <|>blocks a;', 'these nodes fail'],
    ['param t in [1/2, inf]; a time=<|>t;', 'A timing parameter, from 0.5 to inf.'],
  ])('explains `%s`', async (text, expected) => {
    expect(await helpAt(text)).toContain(expected);
  });

  it.each(['toplevel <|>cost; cost;', 'a <|>constructor=1;', 'param <|>"`](command:x)";', 'a cost=<|>1;'])(
    'has nothing on `%s`',
    async (text) => {
      expect(await helpAt(text)).toBeUndefined();
    },
  );
});
