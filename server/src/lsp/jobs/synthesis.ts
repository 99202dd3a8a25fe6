import { type Synthesis, synthesize, thresholds } from '../../analysis';
import { findingsJson } from '../../formats/json';
import { premisesOf } from '../../formats/premises';
import { stopSentence, summaryLine } from '../../formats/text';
import { type Limits, type Measured, measuredBy, type Model } from '../../model';

/** Thresholds come unasked, so they are left out rather than waited for. */
const THRESHOLD_SECONDS = 2;

interface SynthesisReport {
  /** As `aftermath synth --json` prints it. */
  readonly json: string;
  readonly summary: string;
}

export function synthesisReport(model: Model, limits: Limits): SynthesisReport {
  const synthesis = synthesize(model, { limits });
  const seconds = Math.min(limits.seconds ?? Infinity, THRESHOLD_SECONDS);
  const found = synthesis.stopped ? undefined : thresholds(model, { limits: { ...limits, seconds } });
  const findings = { ...synthesis, thresholds: found && !found.stopped ? found.curves : null };
  const stop = synthesis.stopped ? `. ${stopSentence(synthesis.stopped)}` : '';
  return {
    json: [...findingsJson(model, findings, premisesOf(model, {}, synthesis))].join('\n'),
    summary: verdict(synthesis, measuredBy(model)) + stop,
  };
}

/** Only a finished search may say that there is no attack. */
export function verdict(synthesis: Synthesis, measured: Measured): string {
  if (synthesis.scenarios.length > 0 || synthesis.cheapest !== null) return summaryLine(synthesis, measured);
  return synthesis.stopped ? 'Not known whether an attack exists' : 'No attack is possible';
}
