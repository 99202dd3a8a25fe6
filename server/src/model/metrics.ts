/** What a figure says of the top. Users call it the measure. The first is the default. */
export const METRICS = ['unreliability', 'unavailability', 'pfd', 'frequency'] as const;
export type Metric = (typeof METRICS)[number];

export function isMetric(word: string): word is Metric {
  return METRICS.includes(word as Metric);
}

/** The bands of IEC 61508: the lowest figure that is too high for each SIL, from 1 to 4. A frequency is for each hour. */
export const SIL_LIMITS = { pfd: [1e-1, 1e-2, 1e-3, 1e-4], frequency: [1e-5, 1e-6, 1e-7, 1e-8] };
