// The best attack, in words.
import type { VNode } from 'preact';
import { COST, TIME } from '../../model/model';
import type { Listing, ScenarioList } from '../data';
import { printable, typeset } from '../text';
import { wordScenarios } from '../words';

const ROUNDING = {
  digits: 15,
  power: (exponent: string) => ` × 10${exponent.replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)])}`,
};

/** Why there is no scenario to show, if there is none. `narrowed` says that values, budgets or defenses shaped it. */
function absenceOf({ list, stopped }: Listing, narrowed: boolean): string | undefined {
  const { rows, count, cheapest, fastest } = list;
  if (rows.length > 0 || (count !== null && count !== '0')) return undefined;
  if (cheapest ?? fastest) return 'An attack is possible';
  if (stopped) return 'Whether an attack exists is not known';
  return narrowed ? 'No attack is possible under these conditions' : 'No attack is possible';
}

/** The answer in a line. */
export function headline(listing: Listing, narrowed: boolean): string {
  const { cheapest, fastest } = listing.list;
  const bests = [
    cheapest && `cheapest ${typeset(cheapest.text)}`,
    fastest && `fastest ${typeset(fastest.text)}`,
  ];
  return [absenceOf(listing, narrowed) ?? countOf(listing), ...bests].filter(Boolean).join(' · ');
}

/** `45 scenarios`, `At least 20 scenarios` */
export function countOf({ list: { count, atLeast, rows, more }, stopped }: Listing): string {
  return count === null
    ? wordScenarios(BigInt(rows.length), Boolean(stopped || more), ROUNDING)
    : wordScenarios(BigInt(count), Boolean(atLeast), ROUNDING);
}

interface BestProps {
  readonly listing: Listing;
  readonly top: string;
  readonly narrowed: boolean;
}

export function BestSentences({ listing, top, narrowed }: BestProps): VNode {
  const absence = absenceOf(listing, narrowed);
  if (absence) return <p class="lead">{absence}.</p>;
  const count = countOf(listing);
  return (
    <p class="lead">
      {count} {count.endsWith('s') ? 'lead' : 'leads'} to “<bdi>{printable(top)}</bdi>”.{' '}
      {bestsOf(listing.list, listing.stopped ? undefined : listing.sort).map(([words, figure]) => (
        <>
          {words} <b>{typeset(figure)}</b>.{' '}
        </>
      ))}
    </p>
  );
}

/** What the first row of a list is. */
export function roleOfFirst({ sort, meaning, stopped }: Listing): string {
  if (stopped || sort === undefined) return 'One of them';
  if (meaning) return 'The likeliest';
  return sort === COST ? 'The cheapest' : sort === TIME ? 'The fastest' : 'The worst';
}

/** The first row is the best by `sort`. */
function bestsOf({ cheapest, fastest, rows }: ScenarioList, sort?: string): [string, string][] {
  const first = rows.at(0);
  const bests: [string, string | undefined][] = [
    ['The cheapest costs', cheapest?.text],
    ['The fastest takes time', fastest?.text],
    ['The likeliest has probability', sort && first?.probability],
  ];
  const weight = sort !== COST && sort !== TIME && first?.measures.find(({ name }) => name === sort);
  if (weight) bests.push([`The worst has ${printable(weight.name)}`, weight.total]);
  return bests.flatMap(([words, figure]) => (figure ? [[words, figure]] : []));
}
