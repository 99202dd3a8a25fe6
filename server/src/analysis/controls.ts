/** How the one who asks changes a question, for the messages that suggest a change. */
export interface Controls {
  readonly skipZeroRates: string;
  readonly withoutRepair: string;
  readonly time: string;
  readonly metric: string;
  /** Ends the sentence "Give it a value". */
  readonly value: (parameter: string) => string;
  /** Whole sentences: how to list every scenario, and where to find the probabilities. */
  readonly listAll?: string;
  readonly probabilities?: string;
}

export const FLAGS: Controls = {
  skipZeroRates: '--skip-zero-rates',
  withoutRepair: '--without-repair',
  time: '--time',
  metric: '--measure',
  value: (name) => ` with --set ${name}=VALUE, or try a range with \`risk --sweep ${name}\``,
  listAll: '--limit 0 lists every scenario.',
  probabilities:
    '`aftermath risk` gives the probability of the top. `synth --sort probability` and `defend --by probability` go by it.',
};
