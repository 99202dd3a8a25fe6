// The attributes that say how a leaf's failures are found and undone.
import { ONE, Rational } from '../../geometry';
import { type ChanceKey, type ChanceValues, COST, UPKEEP_KEYS } from '../../model';
import type { Node } from '../generated/ast';
import { MEAN_TIMES } from '../vocabulary';
import { type Attributes, keyOf } from './attributes';
import { type Chance, readChance } from './chance-values';
import { numberOf } from './evaluate';
import { type Flaw, flawOf } from './flaws';
import { IS_RANGE, typedRange } from './ranges';

type UpkeepKey = (typeof UPKEEP_KEYS)[number];

/** The values that change nothing, and so may stand anywhere. */
const NEUTRAL: Partial<Record<UpkeepKey, 0 | 1>> = {
  repair: 0,
  dc: 0,
  test_coverage: 1,
  res: 0,
  interval: 0,
};

/** Adds the attributes that are sound to `chances`, and the others to `flaws`. Says whether the leaf is repaired or tested. */
export function addUpkeep(
  node: Node,
  attributes: Attributes,
  chances: Partial<Record<ChanceKey, Chance>>,
  flaws: Flaw[],
): boolean {
  const has = (key: string): boolean =>
    node.attributes.some((each) => keyOf(each) === key && (key === COST || !attributes.roleOf(each)));
  let isRepaired = false;
  for (const attribute of node.attributes) {
    const key = keyOf(attribute) as UpkeepKey;
    if (!UPKEEP_KEYS.includes(key) || attributes.roleOf(attribute)) continue;
    // Beside a test or diagnostics, `repair=0` says that nothing is repaired. Beside a repair, `dc=0` says that nothing is noticed.
    const mayBeNeutral =
      key in NEUTRAL &&
      !(key === 'repair' ? ['test', 'dc'] : key === 'dc' ? ['repair', 'mttr'] : []).some(has);
    if (mayBeNeutral && numberOf(attribute)?.equals(NEUTRAL[key]!)) continue;
    const isOfRepair = key !== 'res' && key !== 'interval';
    isRepaired ||= isOfRepair;
    const isRange = !!typedRange(attribute);
    const value = isRange ? IS_RANGE : (misplacementOf(key, node, has) ?? readChance(key, attribute));
    const objection = typeof value === 'string' ? value : mismatchOf(key, value, chances, has);
    if (objection)
      flaws.push(
        flawOf(
          attribute,
          key === 'res' ? 'probabilities' : 'repair',
          objection,
          isRange ? 'range' : kindOf(key, has),
        ),
      );
    else chances[key] = value as Chance;
  }
  return isRepaired;
}

/** Why the leaf can have no such value, where one leaf stands for several with shares of its rate. */
export function whyNotSplit({ phases, lambda, prob }: ChanceValues): string | undefined {
  if (phases && !(phases instanceof Rational && phases.equals(ONE))) return 'several `phases`';
  return lambda && prob ? 'both `lambda` and `prob`' : undefined;
}

/** This and `mismatchOf` give the end of a sentence that starts with the attribute. */
function misplacementOf(key: UpkeepKey, { gate }: Node, has: (key: string) => boolean): string | undefined {
  if (gate !== undefined) return 'is on a gate, which follows its inputs. Give it to each leaf below.';
  if (key === 'interval') return undefined;
  if (!['lambda', ...MEAN_TIMES].some(has))
    return 'needs an exponential or Erlang time. Give the leaf a `lambda` or an `mttf`.';
  return key !== 'res' && has(COST)
    ? 'is on an attack step, which is never repaired or tested. Remove it, or the `cost`.'
    : undefined;
}

function mismatchOf(
  key: UpkeepKey,
  value: Chance,
  chances: ChanceValues,
  has: (key: string) => boolean,
): string | undefined {
  if (key === 'mttr' && has('repair')) return 'and its `repair` both give the time to repair. Keep one.';
  if (kindOf(key, has) === 'needs-mttr')
    return 'needs a time to repair what diagnostics notice. Add an `mttr`.';
  if (kindOf(key, has) === 'needs-test') return 'needs a time between proof tests. Add a `test`.';
  const unsplit = (key === 'dc' || key === 'test_coverage') && whyNotSplit(chances);
  if (unsplit)
    return `splits the rate, which cannot be done with ${unsplit}. Write a leaf for each share, under an \`or\`.`;
  const { phases = ONE } = chances;
  return key === 'interval' && value instanceof Rational && phases instanceof Rational && value.gt(phases)
    ? 'names a phase, but the leaf has no such phase. The time between proof tests is `test`.'
    : undefined;
}

function kindOf(key: UpkeepKey, has: (key: string) => boolean): Flaw['kind'] {
  if (key === 'dc' && !has('repair') && !has('mttr')) return 'needs-mttr';
  return (key === 'first_test' || key === 'test_coverage') && !has('test') ? 'needs-test' : 'unread';
}
