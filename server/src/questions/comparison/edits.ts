// The declarations that were added, removed or changed.
import { appendTo } from '../../common';
import { Linear, rational, Rational, toNumber } from '../../geometry';
import { type Model, quantityOf, TIME } from '../../model';
import { boundInHours, factorBetween, linearInHours, toHours } from './conversion';
import { type Declaration, declarationsOf, declared, type Value } from './declarations';

export interface Edit extends Pick<Declaration, 'kind' | 'name'> {
  readonly change: 'added' | 'removed' | 'changed';
  /** Those that differ. */
  readonly attributes: readonly { readonly key: string; readonly before?: Value; readonly after?: Value }[];
}

/** In the order of the new model, and then what it lacks. `tops` names the top of each. */
export function editsBetween(before: Model, after: Model, tops: readonly string[]): Edit[] {
  const [old, now] = [before, after].map((model, side) => {
    const all = [declared('setting', 'toplevel', [['value', tops[side]]]), ...declarationsOf(model)];
    return new Map(all.map((each) => [`${each.kind} ${each.name}`, each]));
  });
  return [...new Set([...now.keys(), ...old.keys()])].flatMap((id): Edit[] => {
    const [was, is] = [old.get(id), now.get(id)];
    const { kind, name } = (is ?? was)!;
    // Amounts are compared in hours, and a weight comes and goes with the nodes that have it.
    if (id === `setting unit ${TIME}` && factorBetween(before, after, TIME)) return [];
    if (id.startsWith('setting weight ') && !(was && is)) return [];
    const attributes = [...new Set([is, was].flatMap((each) => [...(each?.attributes.keys() ?? [])]))]
      .map((key) => ({ key, before: was?.attributes.get(key), after: is?.attributes.get(key) }))
      .filter((each) => keyOf(before, each.key, each.before) !== keyOf(after, each.key, each.after));
    const change = !was ? 'added' : is ? 'changed' : 'removed';
    return change === 'changed' && attributes.length === 0 ? [] : [{ kind, name, change, attributes }];
  });
}

/** A leaf that was removed counts as renamed to one that was added with the same attributes. */
export function renamedLeaves(models: readonly Model[], edits: readonly Edit[]): Map<string, string> {
  const [removed, added] = (['removed', 'added'] as const).map((change, side) =>
    edits
      .filter((edit) => edit.kind === 'node' && edit.change === change)
      .filter(({ attributes }) => !attributes.some(({ key }) => key === 'gate'))
      .map(({ name, attributes }) => {
        const keys = attributes.map(({ key, before, after }) => [
          key,
          keyOf(models[side], key, before ?? after),
        ]);
        return { name, key: JSON.stringify(keys.sort()) };
      }),
  );
  const candidates = new Map<string, string[]>();
  for (const { name, key } of added.reverse()) appendTo(candidates, key, name);
  return new Map(
    removed.flatMap(
      ({ name, key }) =>
        candidates
          .get(key)
          ?.splice(-1)
          .map((now) => [name, now]) ?? [],
    ),
  );
}

/** Equal for equal values, whatever their order and their unit of time. */
function keyOf(model: Model, attribute: string, value?: Value): string | undefined {
  if (typeof value !== 'object') return value;
  if ('bounds' in value)
    return JSON.stringify(value.bounds.map((each) => boundInHours(model, each).key).sort());
  if ('names' in value)
    return JSON.stringify([value.names.slice(0, value.ordered), value.names.slice(value.ordered).sort()]);
  const { amount, quantity } = value;
  // The mean of a lognormal law is that of a logarithm, so it holds in one unit only.
  const unit = attribute === 'mean' ? toNumber(toHours(model, TIME)) : '';
  if (amount instanceof Linear || amount instanceof Rational)
    return `${linearInHours(model, amount instanceof Linear ? amount : Linear.of(amount), quantity).key} ${unit}`;
  // Two quotients of polynomials that agree at such points are the same, but for a chance far below any rounding.
  const samples = [1n, 2n].map((round) => {
    const valueOf = (name: string): Rational =>
      sampleOf(name, round).div(toHours(model, quantityOf(model, name)));
    const point = new Map(amount.parameters.map((name) => [name, valueOf(name)]));
    return amount.at(point)?.mul(toHours(model, quantity)).toFraction() ?? amount.text;
  });
  return `${samples.join()} ${unit}`;
}

const PRIME = 2n ** 61n - 1n;

function sampleOf(name: string, round: bigint): Rational {
  const mix = (hash: bigint, char: string): bigint =>
    (hash + BigInt(char.codePointAt(0)!) + 1_000_003n) ** 5n % PRIME;
  return rational([...name].reduce(mix, round) + 1n);
}
