import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { beforeAll, describe, expect, it } from 'vitest';
import { GATE_WORDS } from '../../server/src/language/vocabulary';

const DIALECT_GATES = 'pand-inc por-ex pand_i observer cnst repairbox_fcfs spare-claim-after-repair'.split(
  ' ',
);

let grammar;

beforeAll(async () => {
  await oniguruma.loadWASM(
    readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
  );
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(readFileSync('syntaxes/dft.tmLanguage.json', 'utf8')),
  });
  grammar = await registry.loadGrammar('source.dft');
});

/** The coloured pieces, each as `text:scope` with the first two parts of its scope. */
function coloursOf(text) {
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.length > 1 && !/^(punctuation|keyword\.operator)/.test(scopes.at(-1)))
      .map(
        ({ startIndex, endIndex, scopes }) =>
          `${line.slice(startIndex, endIndex).trim()}:${scopes.at(-1).split('.', 2).join('.')}`,
      );
  });
}

describe('the TextMate grammar', () => {
  it.each([
    ['TopLevel "A"; // c', 'TopLevel:keyword.other|"A":string.quoted|// c:comment.line'],
    [
      'param t in [.5, inf];',
      'param:storage.type|t:variable.parameter|in:keyword.other|.5:constant.numeric|inf:constant.language',
    ],
    ['mission 24*365;', 'mission:keyword.other|24:constant.numeric|365:constant.numeric'],
    ['mission inf;', 'mission:keyword.other|inf:constant.language'],
    ['mission 1of1 a;', 'mission:variable.other|1of1:keyword.control|a:variable.other'],
    ['weight low low;', 'weight:storage.type|low:entity.other|low:keyword.other'],
    ['param t = 2 weeks;', 'param:storage.type|t:variable.parameter|2:constant.numeric|weeks:keyword.other'],
    [
      'a lambda=2/y d=1;',
      'a:variable.other|lambda:entity.other|2:constant.numeric|/y:keyword.other|d:entity.other|1:constant.numeric',
    ],
    ['include "a.dft";', 'include:storage.type|"a.dft":string.quoted'],
    ['unit use "a.dft";', 'unit:variable.other|use:keyword.control|"a.dft":string.quoted'],
    ['band cost=1;', 'band:variable.other|cost:entity.other|1:constant.numeric'],
    [
      'attacker a time<=1w;',
      'attacker:storage.type|a:variable.other|time:entity.other|1:constant.numeric|w:keyword.other',
    ],
    [
      'require r a impossible;',
      'require:storage.type|r:variable.other|a:variable.other|impossible:keyword.other',
    ],
    ['weight harm;', 'weight:storage.type|harm:entity.other'],
    [
      'defense D price=3 blocks a;',
      'defense:storage.type|D:variable.other|price:entity.other|3:constant.numeric|blocks:keyword.other|a:variable.other',
    ],
    [
      'defense D deployed hardens a cost+=3 prob*=0.5;',
      'defense:storage.type|D:variable.other|deployed:keyword.other|hardens:keyword.other|a:variable.other|cost:entity.other|3:constant.numeric|prob:entity.other|0.5:constant.numeric',
    ],
    [
      'a time = 2*(t-1e-3) cost=1//c',
      'a:variable.other|time:entity.other|2:constant.numeric|t:variable.parameter|1e-3:constant.numeric|cost:entity.other|1:constant.numeric|//c:comment.line',
    ],
    ['P pdep=0.2 a;', 'P:variable.other|pdep:keyword.control|0.2:constant.numeric|a:variable.other'],
    [
      'weight or and cost;',
      'weight:variable.other|or:keyword.control|and:variable.other|cost:variable.other',
    ],
    ['defense cost=1;', 'defense:variable.other|cost:entity.other|1:constant.numeric'],
    ['G delay=1 a;', 'G:variable.other|delay:keyword.control|1:constant.numeric|a:variable.other'],
    [
      'a delay=1 cost=2;',
      'a:variable.other|delay:entity.other|1:constant.numeric|cost:entity.other|2:constant.numeric',
    ],
    [
      'a pdf=erlang(1,3);',
      'a:variable.other|pdf:entity.other|erlang:variable.parameter|1:constant.numeric|3:constant.numeric',
    ],
    [
      'x[1] or a:b c#/d//e',
      'x[1]:variable.other|or:keyword.control|a:b:variable.other|c#/d:variable.other|//e:comment.line',
    ],
    ['侵入 order;', '侵入:variable.other|order:variable.other'],
    [
      String.raw`"a \" // b" or "c\d";`,
      String.raw`"a \" // b":string.quoted|or:keyword.control|"c\d":string.quoted`,
    ],
    ['/* a\nor */ b;', '/*:comment.block|a:comment.block|or:comment.block|*/:comment.block|b:variable.other'],
  ])('colours %s', (text, expected) => {
    expect(coloursOf(text).join('|')).toBe(expected);
  });

  it.each([
    ...GATE_WORDS.keys(),
    'AND',
    '2of3',
    '1oo2',
    'vot2',
    '2insp4',
    'insp3',
    '2rep4',
    'ru',
    'ru_nd',
    ...DIALECT_GATES,
  ])('colours the gate %s', (gate) => {
    expect(coloursOf(`"G" ${gate} a b;`)[1]).toBe(`${gate}:keyword.control`);
  });

  it.each(['"A" or "B"', '"A" or "B;', '"A or "B";', 'toplevel "A"'])(
    'colours the line after the typo in %s',
    (line) => {
      expect(coloursOf(`${line}\n"G" and x;`).slice(-3)).toEqual([
        '"G":string.quoted',
        'and:keyword.control',
        'x:variable.other',
      ]);
    },
  );
});
