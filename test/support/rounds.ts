/** `AFTERMATH_ROUNDS=50` tries fifty times as many random models. */
export const ROUNDS = Number(process.env.AFTERMATH_ROUNDS ?? 1);
/** `AFTERMATH_FIRST_SEED` picks other ones. */
export const FIRST_SEED = Number(process.env.AFTERMATH_FIRST_SEED ?? 0);
