export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Up to `most` samples, but no new one after `seconds`. */
export function sample<T>(most, seconds, measure: () => T): T[] {
  const end = performance.now() + seconds * 1000;
  const samples = [measure()];
  while (samples.length < most && performance.now() < end) samples.push(measure());
  return samples;
}

export const greatest = (items, size) => items.reduce((a, b) => (size(b) > size(a) ? b : a));
