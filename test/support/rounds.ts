/** `AFTERMATH_ROUNDS=50` tries fifty times as many random models. */
export const ROUNDS = Number(process.env.AFTERMATH_ROUNDS ?? 1);
/** `AFTERMATH_FIRST_SEED` picks other ones. */
export const FIRST_SEED = Number(process.env.AFTERMATH_FIRST_SEED ?? 0);

/** So many seeds for each round. */
export const seedsFor = (count, from = 0) =>
  Array.from({ length: count * ROUNDS }, (_, index) => FIRST_SEED + from + index);
