/** What a figure says of the top. Users call it the measure. The first is the default. */
export const METRICS = ['unreliability', 'unavailability', 'pfd', 'frequency'] as const;
export type Metric = (typeof METRICS)[number];

export function isMetric(word: string): word is Metric {
  return METRICS.includes(word as Metric);
}
