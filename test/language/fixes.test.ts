import { describe, expect, it } from 'vitest';
import { readModel } from '../../server/src/language';
import { applyFix } from './check';

/** The fixes of the first problem, each as its title and the last line after it. */
function fixesOf(text) {
  const [{ fixes }] = readModel(text).problems;
  return fixes.map((fix) => `${fix.title} => ${applyFix(text, fix).split('\n').at(-1)}`);
}

describe('a fix says what value it leaves, and the likeliest is first', () => {
  it.each([
    ['10,000', ['Write `10000` => 10000', 'Write `10.000`, which is 10 => 10.000']],
    ['1,500', ['Write `1500` => 1500', 'Write `1.500`, which is between 1 and 2 => 1.500']],
    ['0,500', ['Write `0.500` => 0.500']],
    ['1,5', ['Write `1.5` => 1.5']],
    ['1,234,567.5', ['Write `1234567.5` => 1234567.5']],
    ['1.234,5', ['Write `1234.5` => 1234.5']],
    ['1,50,000', ['Write `150000` => 150000']],
    ['1,2,3', []],
    ['1_000', ['Write `1000` => 1000']],
    ["1'000", ['Write `1000` => 1000']],
    ['10k', ['Write `10000` => 10000']],
    ['1.5M', ['Write `1500000` => 1500000']],
    ['2 million', ['Write `2000000` => 2000000']],
    ['50%', ['Write `0.5` => 0.5']],
    ['2 days', ['Drop `days`, and leave the number unconverted => 2']],
    ['$10k', ['Drop `$`, and leave the number unconverted => 10k']],
    ['1+2h', ['Drop `h`, and leave the number unconverted => 1+2']],
    ['2t', ['Write `2*t` => 2*t', 'Drop `t`, and leave the number unconverted => 2']],
    ['2q', ['Drop `q`, and leave the number unconverted => 2', 'Write `2*q` => 2*q']],
    ['2*(1+t', ['Add `)` at the end of the value => 2*(1+t)']],
  ])('for cost=%s', (value, expected) => {
    expect(fixesOf(`param t; toplevel a; a damage=t cost=\n${value};`)).toEqual(
      expected.map((fix) => `${fix};`),
    );
  });

  it.each([
    ['weight harm; toplevel a;\na harm=1,5;', 'Write `1.5` => a harm=1.5;'],
    ['weight prob; toplevel a;\na prob=5%;', 'Write `0.05` => a prob=0.05;'],
    ['toplevel T; a; b;\nT 3of2 a b;', 'Use `2of2`, which changes K from 3 to 2 => T 2of2 a b;'],
    [
      'toplevel T; a; b;\nT vot2 a b a;',
      'Remove the repeated input, which can change when the gate succeeds => T vot2 a b ;',
    ],
    ['toplevel T; T or step1 step2;\nstep1;', 'Create the leaf "step2" => step1;'],
    ['param cost1;\ntoplevel a; a cost=cost2;', 'Declare the parameter `cost2` => toplevel a; a cost=cost2;'],
  ])('for `%s`', (text, expected) => {
    expect(fixesOf(text)[0]).toBe(expected);
  });

  it.each(['nand', 'nor', 'xnor'])('and %s is not mended into its opposite', (gate) => {
    expect(fixesOf(`toplevel T; T ${gate} a b; a; b;`)).toEqual([]);
  });
});
