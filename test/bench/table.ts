export interface Result {
  work: string;
  ours?: string;
  peakMb?: number;
  peer?: string;
  target?: string;
  verdict: string;
}

export const TABLE_HEAD =
  '| Work | Aftermath | Peak memory | Peer | Target | Result |\n|---|---|---|---|---|---|';

export function markdownLine({ work, ours, peakMb, peer, target, verdict }: Result) {
  return `| ${[work, ours, peakMb && `${Math.round(peakMb)} MB`, peer, target, verdict].map((cell) => cell ?? '').join(' | ')} |`;
}

export function duration(ms) {
  return ms < 1000
    ? `${Number(ms.toPrecision(ms < 100 ? 2 : 3))} ms`
    : `${Number((ms / 1000).toPrecision(3))} s`;
}

export function times(ratio) {
  return `${Number(ratio.toPrecision(2)).toLocaleString('en')}×`;
}

export function engineTimes({ firstMs, warmMs }) {
  return `engine ${duration(firstMs)} first, ${duration(warmMs)} warm`;
}

export function verdict(met) {
  return met ? 'met' : '**missed**';
}

export function engineVerdict({ firstMs, warmMs }, limitMs) {
  return firstMs > limitMs && warmMs <= limitMs ? 'met only warm' : verdict(firstMs <= limitMs);
}

export function skipped(work): Result {
  return { work, verdict: 'skipped: needs ../shared' };
}

/** A figure for a wrong answer is worth nothing, so the row fails. */
export function expectAnswer(what, actual, expected) {
  if (String(actual) !== String(expected)) throw new Error(`${what} is ${actual}, not ${expected}`);
}
