// The tables that a recommendation is chosen from, for the view and the report.
export const ABOUT_PLANS =
  'For each price, the set of defenses that does most. Any other set costs more or does less.';

export const DEFENSE_TITLES = {
  byProbability: 'To lower the probability',
  byCost: (hasCosts: boolean): string => (hasCosts ? 'To make an attack dearer' : 'To stop every attack'),
  steps: 'The steps that are best blocked',
};
