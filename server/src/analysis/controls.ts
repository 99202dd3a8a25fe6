/** How the one who asks changes a question, for the messages that suggest a change. */
export interface Controls {
  readonly skipZeroRates: string;
  readonly withoutRepair: string;
  readonly time: string;
  /** Ends the sentence "Give it a value". */
  readonly value: (parameter: string) => string;
}

export const FLAGS: Controls = {
  skipZeroRates: '--skip-zero-rates',
  withoutRepair: '--without-repair',
  time: '--time',
  value: (name) => `, as in --set ${name}=0.1, or try a range with \`risk --sweep ${name}\``,
};
