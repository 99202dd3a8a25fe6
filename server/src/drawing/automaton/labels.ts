import { type Edge, edgeText, type Named, type Pwta } from '../../automata';
import { groupedBy } from '../../common';
import { shorten, typeset, wrap } from '../text';
import { FONT_SIZE } from './metrics';

/** What an urgent location means. */
export const INSTANT = 'takes no time';

const NAME_WIDTH = 230;

/** All the edges from one location to another, as one arrow. */
export interface Arrow {
  readonly source: number;
  readonly target: number;
  readonly lines: string[];
}

/** Splits `success(LAN)`, whose id is `success:7`. */
function partsOf({ id, label }: Named): { word: string; name: string; node: number } | undefined {
  const [words, node] = [/^(\w+)\((.*)\)$/s.exec(label), /:(-?\d+)/.exec(id)];
  return words && node ? { word: words[1], name: words[2], node: Number(node[1]) } : undefined;
}

function letter(index: number): string {
  return String.fromCharCode(65 + (index % 26)) + (index < 26 ? '' : Math.floor(index / 26));
}

/** Names are too long for edges, so the other nodes go by letters, as in the paper. `key` says which is which. */
export function arrowsOf(pwta: Pwta, labelWidth: number): { arrows: Arrow[]; key: string[] } {
  const letters = new Map<number, string>();
  const key: string[] = [];
  const tested = pwta.edges.flatMap(({ tests }) => tests.map(({ counter }) => counter));
  for (const { node, name } of [...pwta.actions, ...tested].flatMap((each) => partsOf(each) ?? [])) {
    if (node === pwta.node || letters.has(node)) continue;
    key.push(`${letter(letters.size)}: ${shorten(name, NAME_WIDTH, FONT_SIZE)}`);
    letters.set(node, letter(letters.size));
  }
  const brief = (named: Named): Named => {
    const parts = partsOf(named);
    if (!parts) return named;
    const { word, node } = parts;
    // The one neighbour that shares no action of its own with a node is its parent.
    return { ...named, label: node === pwta.node ? word : `${word}(${letters.get(node) ?? 'parent'})` };
  };
  const briefEdges = pwta.edges.map((edge): Edge => ({
    ...edge,
    action: brief(edge.action),
    tests: edge.tests.map((test) => ({ ...test, counter: brief(test.counter) })),
    increments: edge.increments.map(brief),
    updates: edge.updates.map((each) => ({
      ...each,
      target: brief(each.target),
      sources: each.sources.map(brief),
    })),
  }));
  const order = [...letters.values()];
  const arrows = groupedBy(briefEdges, ({ source, target }) => `${source} ${target}`).map((edges) => ({
    source: edges[0].source,
    target: edges[0].target,
    lines: labelOf(edges, order).flatMap((line) => wrap(typeset(line), labelWidth, FONT_SIZE, 6)),
  }));
  return { arrows, key };
}

/** Edges that differ only in whose action they take share their lines. */
function labelOf(edges: readonly Edge[], order: readonly string[]): string[] {
  if (edges.every(({ late }) => late)) return ['ignore the rest'];
  const texts = edges.map((edge) => {
    const { action, guard, resets, updates } = edgeText(edge);
    const [word, whose] = action.split(/[()]/);
    return {
      word,
      whose,
      guard: guard.length > 0 ? [`[${guard.join(', ')}]`] : [],
      effects: [...resets, ...updates],
    };
  });
  const groups = groupedBy(texts, (text) => JSON.stringify({ ...text, whose: !text.whose }));
  return groups.flatMap((alike, index) => {
    const [{ word, whose, guard, effects }] = alike;
    const head = index > 0 ? `or ${word}` : word;
    const all = [...new Set(alike.map((each) => each.whose))];
    const lines = whose ? [`${head}(${listOf(all, order)})`, ...guard] : [[head, ...guard].join(' ')];
    return [...lines, ...effects];
  });
}

function listOf(some: readonly string[], order: readonly string[]): string {
  const first = order.indexOf(some[0]);
  const isRun = some.length > 3 && some.every((each, index) => each === order[first + index]);
  return isRun ? `${some[0]}…${some[some.length - 1]}` : some.join('|');
}
