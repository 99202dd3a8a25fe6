// The ratings, bands and impacts of a file. What is wrong is left out here, and reported by validation/scales.ts.
import { compare, type Rational, toNumber, ZERO } from '../../geometry';
import { type Leaf, POTENTIAL, RISK, type WrittenModel } from '../../model';
import type * as ast from '../generated/ast';
import { isIdentifier } from '../syntax/lexeme';
import type { Token } from '../syntax/token';
import { FAILS, IMPACT, OWN_ATTRIBUTES, UNSUMMED_ATTRIBUTES } from '../vocabulary';
import { numberOf, termsOf, type Value } from './evaluate';

type Keyed = ast.Attribute | ast.Bound | ast.Change;

/** These name something else, as attributes or in questions. */
const TAKEN = [...OWN_ATTRIBUTES, ...UNSUMMED_ATTRIBUTES, FAILS, IMPACT, POTENTIAL, 'probability', RISK];

/** The name that is the whole of a value, as in `expertise=expert`. */
export function wordOf(value: Value): Token | undefined {
  const [word, more] = termsOf(value);
  return word && !more && (word.kind === 'ID' || word.kind === 'QUOTED') ? word : undefined;
}

export function isRatingName(name: string): boolean {
  return isIdentifier(name) && !TAKEN.includes(name.toLowerCase());
}

/** Names are matched in any case, as those of attributes are. Of two declarations of one name the first counts. */
export class Scales {
  /** By their names in lower case, as are the next two. */
  readonly ratings: ReadonlyMap<string, ast.Rating>;
  readonly bands: ReadonlyMap<string, ast.Band>;
  readonly impacts: ReadonlyMap<string, ast.Impact>;
  /** Whether `impact=` makes a goal. It does not where it is a weight, or where the file has no impact to name. */
  readonly hasGoals: boolean;
  /** The points of each level, read once. */
  private readonly points = new Map<ast.Attribute, Rational>();

  constructor(file: ast.File) {
    const weights = byName(file.weights);
    this.ratings = byName(
      file.ratings.filter(({ name }) => isRatingName(name) && !weights.has(name.toLowerCase())),
    );
    this.bands = byName(file.bands);
    this.impacts = byName(file.impacts);
    this.hasGoals = this.impacts.size > 0 && !weights.has(IMPACT);
    for (const level of file.ratings.flatMap(({ levels }) => levels))
      this.points.set(level, numberOf(level) ?? ZERO);
  }

  /** The rating that an attribute of a node, a change or a bound is of. */
  ratingOf({ key }: Keyed): ast.Rating | undefined {
    return this.ratings.get(key.toLowerCase());
  }

  /** Whether an attribute of a node is a rating or an impact. */
  reads(attribute: ast.Attribute): boolean {
    return this.ratingOf(attribute) !== undefined || this.isImpact(attribute);
  }

  isImpact({ key }: Keyed): boolean {
    return this.hasGoals && key.toLowerCase() === IMPACT;
  }

  levelOf(value: Keyed): ast.Attribute | undefined {
    const word = wordOf(value)?.image.toLowerCase();
    return this.ratingOf(value)?.levels.find(({ key }) => key.toLowerCase() === word);
  }

  /** Those of a level, or a number. */
  pointsOf(value: Keyed): Rational | undefined {
    const level = this.levelOf(value);
    return level ? this.points.get(level) : numberOf(value);
  }

  impactOf(attribute: ast.Attribute): ast.Impact | undefined {
    return this.isImpact(attribute)
      ? this.impacts.get(wordOf(attribute)?.image.toLowerCase() ?? '')
      : undefined;
  }

  /** The band that one risk of an impact is for. */
  bandOf({ key }: ast.Attribute): ast.Band | undefined {
    return this.bands.get(key.toLowerCase());
  }

  /** What a node's attributes add to it. */
  of({ attributes, gate }: ast.Node): Pick<Leaf, 'ratings' | 'impact'> {
    const marks: { ratings?: Map<string, Rational>; impact?: string } = {};
    for (const attribute of this.ratings.size > 0 || this.hasGoals ? attributes : []) {
      const [rating, impact] = [this.ratingOf(attribute), this.impactOf(attribute)];
      if (rating && !gate) (marks.ratings ??= new Map()).set(rating.name, this.pointsOf(attribute) ?? ZERO);
      if (impact) marks.impact = impact.name;
    }
    return marks;
  }

  lowered(): Pick<WrittenModel, 'ratings' | 'bands' | 'impacts'> {
    if (this.ratings.size + this.bands.size + this.impacts.size === 0) return {};
    const riskOf = (risk: ast.Attribute): [string, number] => [
      this.bandOf(risk)?.name ?? risk.key,
      toNumber(numberOf(risk) ?? ZERO),
    ];
    return {
      ratings: [...this.ratings.values()].map(({ name, levels }) => ({
        name,
        levels: new Map(levels.map((level) => [level.key, this.points.get(level)!])),
      })),
      bands: [...this.bands.values()]
        .map((band) => ({ name: band.name, from: startOf(band) ?? ZERO }))
        .sort((a, b) => compare(a.from, b.from)),
      impacts: [...this.impacts.values()].map(({ name, risks }) => ({
        name,
        risks: new Map(risks.map(riskOf)),
      })),
    };
  }
}

export function startOf({ settings }: ast.Band): Rational | undefined {
  const from = settings.find(({ key }) => key.toLowerCase() === 'from');
  return from && numberOf(from);
}

function byName<T extends { name: string }>(declarations: readonly T[]): Map<string, T> {
  const named = new Map<string, T>();
  for (const each of declarations)
    if (!named.has(each.name.toLowerCase())) named.set(each.name.toLowerCase(), each);
  return named;
}
