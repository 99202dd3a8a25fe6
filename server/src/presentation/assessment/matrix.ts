import type { Impact } from '../../model';
import { type Assessment, type Graded, isGrade } from '../../questions';
import { wordNumber } from '../numbers';
import type { GoalMark, MatrixPicture } from '../pictures';
import { NO_ATTACK } from '../words';

/** `A` to `Z`, and then `AA`, for each place in the table of goals. A number could be taken for a risk. */
export function letterOf(place: number): string {
  return (place < 26 ? '' : letterOf(Math.floor(place / 26) - 1)) + String.fromCharCode(65 + (place % 26));
}

/** The gravest impact is at the top, and the easiest attacks are on the right. */
export function matrixOf({ model, premises, goals }: Assessment): MatrixPicture {
  const bands = model.bands!.toReversed();
  const total = ({ risks }: Impact): number => [...risks.values()].reduce((sum, risk) => sum + risk, 0);
  const impacts = model.impacts!.toSorted((a, b) => total(b) - total(a));
  const all = impacts.flatMap(({ risks }) => [...risks.values()]);
  const [lowest, highest] = [Math.min(...all), Math.max(...all)];
  const isDefended = premises.deployed.length > 0;

  const marksIn = (impact: string, band: string | null): GoalMark[] => {
    const isHere = (graded: Graded): boolean => isGrade(graded) && graded.feasibility === band;
    return goals.flatMap(({ goal, initial, residual }, at) => {
      const { name, impact: own } = model.nodes[goal];
      const stages = [isDefended && isHere(initial) && 'initial', isHere(residual) && 'residual'] as const;
      return own === impact
        ? stages.flatMap((stage) => (stage ? { letter: letterOf(at), name, stage } : []))
        : [];
    });
  };
  return {
    type: 'matrix',
    isDefended,
    columns: [
      { name: NO_ATTACK, range: '' },
      ...bands.map(({ name, from }, at) => ({
        name,
        range:
          at > 0 && from.equals(0) ? `below ${wordNumber(bands[at - 1].from)}` : `from ${wordNumber(from)}`,
      })),
    ],
    rows: impacts.map(({ name, risks }) => ({
      impact: name,
      cells: [
        { risk: 0, heat: null, goals: marksIn(name, null) },
        ...bands.map((band) => {
          const risk = risks.get(band.name)!;
          const heat = highest > lowest ? (risk - lowest) / (highest - lowest) : 1;
          return { risk, heat, goals: marksIn(name, band.name) };
        }),
      ],
    })),
  };
}
