// ADTool's domains of difficulty and skill. An attack needs the highest among its steps there, as with a rating here.
import { min, printNumber, type Rational, rational } from '../../geometry';
import type { Notes } from '../importing/notes';
import { classOf, readAmount } from './domains';
import type { Values } from './leaf-values';
import { type AdNode, type AdTree, leavesOf } from './tree';

type Rating = 'difficulty' | 'skill';

/** By the class of the domain. `difficulty` is that of the TREsPASS variant. */
const RATINGS = new Map<string, Rating>([
  ['difflmh', 'difficulty'],
  ['difflmhe', 'difficulty'],
  ['difficulty', 'difficulty'],
  ['minskill', 'skill'],
]);
/** Each has its place as its points. */
const LEVELS: Record<Rating, readonly string[]> = {
  difficulty: ['trivial', 'low', 'medium', 'high', 'extreme'],
  skill: ['none'],
};
/** TREsPASS has V, very high, where ADTool has E. */
const LETTERS = new Map(Object.entries({ T: 0, L: 1, M: 2, H: 3, E: 4, V: 4 }));
/** The skill of a step that was given none, as ADTool 1 writes it. */
const UNSET_SKILL = '2147483647';

export class RatingReader {
  /** For each rating, its first domain in which a step has a level. */
  private readonly domains = new Map<Rating, string>();

  constructor(
    private readonly tree: AdTree,
    private readonly notes: Notes,
  ) {
    // ADTool rates only the side of the root.
    if (tree.nodes[0].side === 'defender') return;
    for (const { values } of leavesOf(tree).filter(({ side }) => side === 'attacker'))
      for (const { domain, text } of values) {
        const rating = this.ratingOf(domain);
        if (rating && !this.domains.has(rating) && pointsOf(rating, text)) this.domains.set(rating, domain);
      }
  }

  reads({ side }: AdNode, domain: string): boolean {
    return side === 'attacker' && [...this.domains.values()].includes(domain);
  }

  gather({ label }: AdNode, domain: string, text: string, values: Values): void {
    const rating = this.ratingOf(domain)!;
    const points = pointsOf(rating, text);
    const known = values.ratings?.get(rating) ?? points;
    if (points && known) {
      const loss = `Where one label has several values in ${domain}, ADTool keeps the last, but here the lowest is kept`;
      if (!known.equals(points)) this.notes.add(loss, `"${label}"`);
      (values.ratings ??= new Map()).set(rating, min(known, points));
    } else if (readAmount(text) === 'inf') (values.unreachable ??= new Set()).add(rating);
    else if (text !== UNSET_SKILL) {
      values.remarks.push([domain, text]);
      this.notes.add(`A ${rating} that is no level is kept only as text`, `"${text}"`);
    }
  }

  /** Settles what the file leaves blank, and rules out a step that is Infinity. Call it once every node is gathered. */
  complete({ side, label }: AdNode, values: Values): void {
    if (side === 'defender') return;
    for (const [rating, domain] of this.domains) {
      if (values.ratings?.has(rating)) continue;
      if (!values.unreachable?.has(rating))
        this.notes.add(
          `What is left blank in ${domain} is 0, though ADTool takes the highest level`,
          `"${label}"`,
        );
      else {
        if (typeof values.cost === 'object')
          values.remarks.push(['cost', printNumber(values.cost, 'readable')]);
        values.cost = 'inf';
      }
    }
  }

  private ratingOf(domain: string): Rating | undefined {
    return RATINGS.get(classOf(this.tree, domain));
  }
}

function pointsOf(rating: Rating, text: string): Rational | undefined {
  if (rating === 'skill')
    return /^\d{1,10}$/.test(text) && text !== UNSET_SKILL ? rational(Number(text)) : undefined;
  const place = LETTERS.get(text.toUpperCase());
  return place === undefined ? undefined : rational(place);
}

export function ratingStatement(rating: string): string {
  return `rating ${rating} ${LEVELS[rating as Rating].map((level, points) => `${level}=${points}`).join(' ')};`;
}

/** `difficulty=high`, `skill=3` */
export function ratingWords({ ratings = new Map() }: Values): string[] {
  return [...ratings].map(([rating, points]) => {
    const number = printNumber(points, 'readable');
    return `${rating}=${LEVELS[rating as Rating].at(Number(number)) ?? number}`;
  });
}
