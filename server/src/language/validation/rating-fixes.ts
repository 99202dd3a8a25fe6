// The quick fixes for ratings and impacts.
import { addingStatement } from '../edits';
import type { Impact } from '../generated/ast';
import { loweringOf } from '../lowering/lower';
import { type Fix, inserting } from '../problem';
import { type Site, use } from './site';

const MOST_OFFERED = 8;

export const RATING_FIXES = {
  'other-names': (site: Site): Fix[] =>
    site.data.split(' ', MOST_OFFERED).flatMap((data) => use({ ...site, data })),
  'missing-risks': addingRisks,
  'missing-library': (site: Site): Fix[] => [includingStandard(site)],
};

export function includingStandard({ file }: Site): Fix {
  return addingStatement(file, 'Include the ratings and impacts of ISO/SAE 21434', 'include "iso21434";');
}

/** Each missing band gets the risk of the next easier one, which cannot be too low. */
function addingRisks({ node }: Site): Fix[] {
  const { name, risks } = node as Impact;
  const { bands, impacts } = loweringOf(node).draft;
  const given = impacts!.find((each) => each.name.toLowerCase() === name.toLowerCase())!.risks;
  let risk = Math.max(...given.values());
  const added = bands!.map((band) => {
    risk = given.get(band.name) ?? risk;
    return given.has(band.name) ? '' : ` ${band.name}=${risk}`;
  });
  return [inserting(`Add \`${added.join('').trim()}\``, risks.at(-1)!.$cstNode!.end, added.join(''))];
}
