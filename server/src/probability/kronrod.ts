/** Kronrod's rule with 21 points on [-1, 1], from the end to the middle. Every second point is one of Gauss's rule. */
export const POINTS = [
  0.9956571630258081, 0.9739065285171717, 0.9301574913557082, 0.8650633666889845, 0.7808177265864169,
  0.6794095682990244, 0.5627571346686047, 0.4333953941292472, 0.2943928627014602, 0.14887433898163122, 0,
];
export const KRONROD = [
  0.011694638867371874, 0.032558162307964725, 0.054755896574351995, 0.07503967481091996, 0.0931254545836976,
  0.10938715880229764, 0.12349197626206584, 0.13470921731147334, 0.14277593857706009, 0.14773910490133849,
  0.1494455540029169,
];
export const GAUSS = [
  0, 0.06667134430868814, 0, 0.1494513491505806, 0, 0.21908636251598204, 0, 0.26926671930999635, 0,
  0.29552422471475287, 0,
];

export type Rule = readonly { readonly point: number; readonly weight: number }[];

/** Gauss's rule on [0, 1]. Its points are the roots of Legendre's polynomial, found by Newton's method. */
export function gaussRule(points: number): Rule {
  return Array.from({ length: points }, (_, place) => {
    let [root, slope] = [Math.cos((Math.PI * (place + 0.75)) / (points + 0.5)), 1];
    for (let round = 0; round < 8; round++) {
      let [value, lower] = [1, 0];
      for (let degree = 1; degree <= points; degree++)
        [value, lower] = [((2 * degree - 1) * root * value - (degree - 1) * lower) / degree, value];
      slope = (points * (root * value - lower)) / (root ** 2 - 1);
      root -= value / slope;
    }
    return { point: (1 - root) / 2, weight: 1 / ((1 - root ** 2) * slope ** 2) };
  });
}
