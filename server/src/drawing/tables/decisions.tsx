import type { ComponentChildren, VNode } from 'preact';
import { plural, sameMembers } from '../../common';
import type { ChancePlans, Countermeasures, CurvePlot, FrontPlot, Run } from '../data';
import { curveTitle } from '../plots/curve';
import { printable, STRETCHES_HEADING } from '../text';
import { Formula, Names, Sentences, Steps, tellingAmong } from './inline';

const FEW_NAMES = 4;
const MOST_CUT = 40;
const FEW_ROWS = 100;

interface TableProps {
  readonly label: string;
  readonly heads: readonly string[];
  readonly rows: readonly (readonly ComponentChildren[])[];
  /** Keeps the first rows, and says so. */
  readonly brief?: boolean;
}

export function Table({ label, heads, rows, brief }: TableProps): VNode {
  const shown = brief ? rows.slice(0, FEW_ROWS) : rows;
  return (
    <table aria-label={label}>
      <thead>
        <tr>
          {heads.map((head) => (
            <th scope="col">{head}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {shown.map((cells) => (
          <tr>
            {cells.map((cell) => (
              <td>{cell}</td>
            ))}
          </tr>
        ))}
        {shown.length < rows.length && (
          <tr>
            <td colSpan={heads.length} class="muted">
              The first {shown.length} of {plural(rows.length, 'row')}.
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

interface FrontProps {
  readonly front: FrontPlot;
  /** What to put after each point. */
  readonly action?: (point: FrontPlot['points'][number]) => ComponentChildren;
}

export function FrontTable({ front: { axes, points, stretches }, action }: FrontProps): VNode {
  const telling = tellingAmong([...points, ...stretches].map(({ steps }) => steps));
  const attackOf = ({ steps, at }: { readonly steps: readonly string[]; readonly at: string }): VNode => (
    <>
      <Steps names={steps} limit={FEW_NAMES} telling={telling} />
      {at && <div class="muted">{printable(at)}</div>}
    </>
  );
  const rows = points.map((point) => [
    ...point.values.map(({ text }) => <Formula text={text} />),
    attackOf(point),
    ...(action ? [action(point)] : []),
  ]);
  const heads = [...axes, 'steps', ...(action ? ['try'] : [])];
  const lines = stretches.map((stretch) => [stretch.line, attackOf(stretch)]);
  return (
    <>
      <Table label="Pareto front" heads={heads} rows={rows} brief />
      {lines.length > 0 && (
        <>
          <p>{STRETCHES_HEADING}:</p>
          <Table
            label="Stretches of the front"
            heads={[`(${axes.join(', ')})`, 'steps']}
            rows={lines}
            brief
          />
        </>
      )}
    </>
  );
}

export function CurveTable({ curve }: { readonly curve: CurvePlot }): VNode {
  const telling = tellingAmong(curve.stretches.flatMap(({ best }) => (best ? [best.steps] : [])));
  const rows = curve.stretches.map(({ range, best }) => [
    <Formula text={range} />,
    <Formula text={best?.formula ?? 'no attack'} />,
    best && <Steps names={best.steps} limit={FEW_NAMES} telling={telling} />,
  ]);
  const label = `Thresholds of ${curve.parameter} for ${curve.measure}`;
  return <Table label={label} heads={['when', curveTitle(curve), 'steps']} rows={rows} brief />;
}

export function RunValues({ run }: { readonly run: Run }): VNode | null {
  if (run.values.length === 0) return null;
  return (
    <p class="muted">
      One run, with <Formula text={run.values.map(({ name, value }) => `${name} = ${value}`).join(', ')} />
    </p>
  );
}

const left = (best: string | null): VNode => (best === null ? <b>no attack</b> : <Formula text={best} />);

interface PlanProps<Advice> {
  readonly advice: Advice;
  /** The defenses of the plan to mark as recommended. */
  readonly recommended?: readonly string[];
  /** What to put after each plan. */
  readonly action?: (deploy: readonly string[]) => ComponentChildren;
}

/** A search that stopped may have none. Beside plans by probability, a table in which nothing helps would only distract. */
export function hasPlansByCost(aim?: 'cost' | 'probability', advice?: Countermeasures): boolean {
  return !advice || advice.plans.length > (aim === 'probability' ? 1 : 0);
}

export function PlanTable(props: PlanProps<Countermeasures>): VNode {
  const { plans, measured } = props.advice;
  const cells = plans.map(({ cheapest }) =>
    measured.cost || cheapest === null ? left(cheapest) : 'some attack',
  );
  return <Plans {...props} head={measured.cost ? 'cheapest attack' : 'what is left'} cells={cells} />;
}

export function ChancePlanTable(props: PlanProps<ChancePlans>): VNode {
  const { plans, by } = props.advice;
  return <Plans {...props} head={`probability ${by}`} cells={plans.map(({ probability }) => probability)} />;
}

/** `cells` say what each plan leaves, under `head`. */
function Plans({
  advice,
  recommended = [],
  action,
  head,
  cells,
}: PlanProps<Countermeasures | ChancePlans> & {
  readonly head: string;
  readonly cells: readonly ComponentChildren[];
}): VNode {
  const rows = advice.plans.map(({ price, deploy }, index) => [
    <Formula text={price} />,
    cells[index],
    deploy.length === 0 ? (
      <span class="muted">{advice.nothing}</span>
    ) : (
      <>
        <Names names={deploy} />
        {sameMembers(deploy, recommended) && <b>recommended</b>}
      </>
    ),
    ...(action ? [action(deploy)] : []),
  ]);
  const heads = ['price', head, 'defenses', ...(action ? ['try'] : [])];
  return (
    <>
      {rows.length > 0 && (
        <Table label={`Best defenses for each price, by ${head}`} heads={heads} rows={rows} />
      )}
      <Sentences texts={advice.notes} />
    </>
  );
}

export function StepRanking({ advice }: { readonly advice: Countermeasures }): VNode {
  const { ranking, noRanking, cut, measured } = advice;
  const known = [
    ...(measured.cost ? (['cheapest'] as const) : []),
    ...(measured.time ? (['fastest'] as const) : []),
  ];
  // With no figures, a step is ranked only if it leaves no attack.
  const heads = known.length > 0 ? known.map((best) => `${best} attack`) : ['what is left'];
  const rows = ranking.map((effect) => [
    <Steps names={[effect.step]} />,
    ...(known.length > 0 ? known.map((best) => left(effect[best])) : [left(null)]),
  ]);
  return (
    <>
      {cut && cut.length > 0 && (
        <p>
          Blocking {plural(cut.length, 'step')} stops every attack: <Steps names={cut} limit={MOST_CUT} />
        </p>
      )}
      {noRanking && <Sentences texts={[noRanking]} />}
      {rows.length > 0 && (
        <Table label="Steps to block" heads={['with this step blocked', ...heads]} rows={rows} brief />
      )}
    </>
  );
}
