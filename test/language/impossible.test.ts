import { describe, expect, it } from 'vitest';
import { modelOf } from '../support/model';
import { nodesOf } from './check';

describe('a step that cannot be taken', () => {
  it.each([
    ['cost=inf', 'a: [0, inf] cost=0'],
    ['COST=+INF time=2 damage=3', 'a: [2, 2] cost=0 damage=3'],
    ['time=inf cost=4', 'a: [0, inf] cost=4'],
    ['mintime=inf', 'a: [0, inf]'],
    ['mintime=inf maxtime=inf', 'a: [0, inf]'],
  ])('is written %s', (attributes, leaf) => {
    const text = `toplevel a; a ${attributes};`;
    expect(nodesOf(text)).toEqual([leaf]);
    expect(modelOf(text).nodes[0]).toMatchObject({ onlyForced: true });
  });

  it.each(['maxtime=inf', 'lambda=inf', 'cost=1'])('is not what %s says', (attribute) => {
    expect(modelOf(`toplevel a; a ${attribute};`).nodes[0]).not.toHaveProperty('onlyForced');
  });

  it('blocks a gate', () => {
    const { nodes } = modelOf('toplevel T; T or G a; G and a cost=inf; a;');
    expect(nodes.map(({ blocked }) => blocked)).toEqual([undefined, true, undefined]);
  });
});

describe('a rate of zero', () => {
  it.each([
    ['a lambda=0;', true],
    ['a Lambda=0.0e0 dorm=1;', true],
    ['a prob=0/1;', true],
    ['a lambda=0 prob=0;', true],
    ['a lambda=0 prob=0.5;', false],
    ['a lambda=1e-9999;', false],
    ['a dorm=0;', false],
    ['a lambda=x; param x;', false],
    ['a prob=0; weight prob;', false],
  ])('in %s is %s', (text, expected) => {
    expect('zeroRate' in modelOf(`toplevel a; ${text}`).nodes[0]).toBe(expected);
  });
});
