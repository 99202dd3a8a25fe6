/**
 * A model whose synthesis outlasts any test: gates that care about order, over leaves that they all share.
 * The gate "easy" on its second line is quick to solve.
 */
export function endlessModel(): string {
  const count = 101;
  const leaf = (index: number) => `L${index % count}`;
  const indices = [...Array(count).keys()];
  return [
    'toplevel top;',
    'easy or E1 E2;',
    `top ${count >> 1}of${count + 1} easy ${indices.map((index) => `G${index}`).join(' ')};`,
    'E1 time=1 cost=7;',
    'E2 time=2 cost=5;',
    ...indices.map(
      (index) =>
        `G${index} ${index % 2 ? 'xor' : 'pand'} ${leaf(index)} ${leaf(index + 7)} ${leaf(index + 18)};`,
    ),
    ...indices.map(
      (index) => `${leaf(index)} mintime=${1 + (index % 5)} maxtime=${20 + index} cost=${index + 1};`,
    ),
  ].join('\n');
}
