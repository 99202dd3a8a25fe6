// From the syntax tree to the model. Nothing here reports a problem: what is wrong is left out, and checked later.
import type { AstNode } from 'langium';
import { remembered } from '../../common';
import {
  isInspection,
  isMetric,
  type Model,
  type ModelNode,
  type NodeId,
  nodeNamed,
  type Obstacle,
  rootedAt,
  slowedBy,
  type WrittenModel,
} from '../../model';
import { expandedFileOf } from '../files/expansion';
import { originsIn, sourcesOf } from '../files/origins';
import { writtenOf } from '../files/part';
import { unitFlawsOf } from '../units/flaws';
import { UnitSurvey } from '../units/survey';
import { lowerAttacker } from './attackers';
import { Attributes } from './attributes';
import { chancesOf } from './chances';
import { findCommonCauses } from './common-causes';
import { cutCycles } from './cycles';
import { lowerDefense } from './defenses';
import { Dormancy, type WarmSpare } from './dormancy';
import { neverFails } from './fails';
import { badValuesOf, type Flaw, obstacleOf } from './flaws';
import { meaningOf } from './gates';
import { lowerMission, lowerParameter } from './parameters';
import { withProperties, withQuotedFigures } from './properties';
import { findOverlong, findUnsupported } from './refusals';
import { lowerRequirement } from './requirements';
import { Structure } from './structure';
import { findUnread } from './unread';
import type * as ast from '../generated/ast';

/** The model of a file, and what was found on the way to it, which the checks read. */
interface Lowering extends ReturnType<typeof cutCycles> {
  /** With the statements of all the model's files and copies. */
  readonly file: ast.File;
  /** With the top that the checks speak of. */
  readonly draft: Model;
  readonly flaws: readonly Flaw[];
  /** The flaws that stop every analysis of that top. */
  readonly refusing: ReadonlySet<Flaw>;
  readonly structure: Structure;
  readonly attributes: Attributes;
  readonly units: UnitSurvey;
  /** Those that can affect that top, each `dorm` once. */
  readonly warmSpares: readonly WarmSpare[];
}

const lowerings = new WeakMap<AstNode, Lowering>();

/**
 * Of the model that holds `node`, worked out once.
 * @param top The node that warnings take for the top, in place of the `toplevel`. Only the first call can give it.
 */
export function loweringOf(node: AstNode, top?: string): Lowering {
  const file = expandedFileOf(node);
  return remembered(lowerings, file, () => lower(file, top));
}

function lower(file: ast.File, chosenTop?: string): Lowering {
  const originOf = originsIn(file);
  const attributes = new Attributes(file);
  const { scales } = attributes;
  const structure = new Structure(file, scales);
  const cuts = cutCycles(structure);
  const flaws = findUnread(structure, attributes);
  const maintained = new Set(flaws.filter(({ stops }) => stops === 'repair').map(({ owner }) => owner));
  const nodes = file.nodes.map((node, id): ModelNode => {
    const [name, origin] = [node.name, originOf(writtenOf(node).$cstNode!)];
    const [amounts, rated] = [attributes.of(node), scales.of(node)];
    const chances = { ...chancesOf(node, attributes, flaws), ...(maintained.has(id) && { repaired: true }) };
    const sure = neverFails(node, attributes, flaws) && { neverFails: true };
    if (structure.isLeaf(id))
      return {
        kind: 'leaf',
        name,
        origin,
        inputs: structure.inputs[id],
        ...amounts,
        ...rated,
        ...chances,
        ...sure,
      };
    const meaning = meaningOf(structure, id);
    const isBlocked = amounts.onlyForced && meaning.kind !== 'annotation';
    return {
      name,
      origin,
      weights: amounts.weights,
      ...rated,
      ...meaning,
      ...(isBlocked && { blocked: true }),
    };
  });
  const commonCauses = findCommonCauses(structure, attributes, nodes, flaws);
  const defenses = file.defenses.map((defense) => lowerDefense(defense, nodes, attributes));
  const weights = [...attributes.weightNames.values()];
  const dormancy = new Dormancy(file, attributes, nodes, slowedBy(defenses));
  const model: WrittenModel = {
    nodes: withProperties(dormancy.nodes, file, attributes),
    toplevel: structure.toplevel ?? 0,
    parameters: file.parameters.map((parameter) => lowerParameter(parameter, attributes)),
    weights: weights
      .filter((name) => attributes.usedWeights.has(name))
      .map((name) => attributes.measureOf(name)),
    unusedWeights: weights.filter((name) => !attributes.usedWeights.has(name)),
    ...scales.lowered(),
    ...(file.attackers.length > 0 && {
      attackers: file.attackers.map((each) => lowerAttacker(each, attributes)),
    }),
    ...(file.requirements.length > 0 && {
      requirements: file.requirements.flatMap(
        (each) => lowerRequirement(each, attributes, originOf(writtenOf(each).$cstNode!)) ?? [],
      ),
    }),
    ...forProbabilities(structure, nodes),
    commonCauses,
    defenses,
    obstacles: [],
    sources: sourcesOf(file),
  };
  const found = withQuotedFigures(flaws, file, attributes);
  const ofFlaws = new Map(
    found
      .filter(({ stops }) => stops === 'everything')
      .map((flaw) => [obstacleOf(flaw, originOf(flaw.span)), flaw]),
  );
  const ofSpares = new Map(
    dormancy.warmSpares.map((spare): [Obstacle, WarmSpare] => [
      { kind: 'warm spare', node: spare.gate, message: spare.message, origin: nodes[spare.owner].origin },
      spare,
    ]),
  );
  const obstacles = [
    ...findUnsupported(structure, nodes),
    ...findOverlong(structure, nodes),
    ...ofFlaws.keys(),
    ...ofSpares.keys(),
  ];
  const present = found.filter(({ needsGate, owner }) => !needsGate || !structure.hasOutcome(owner));
  const units = new UnitSurvey(file, attributes);
  const badValues = badValuesOf([...unitFlawsOf(units), ...present], model, originOf);
  const written = units.applyTo({ ...model, obstacles, badValues });
  const top = chosenTop === undefined ? undefined : nodeNamed(written, chosenTop);
  // With no `toplevel`, nothing can affect the top.
  const draft = rootedAt(structure.toplevel === undefined ? { ...written, obstacles: [] } : written, top);
  const refusing = new Set(draft.refusals.flatMap((refusal) => ofFlaws.get(refusal) ?? []));
  const warm = draft.refusals.flatMap((refusal) => ofSpares.get(refusal) ?? []);
  const warmSpares = [...new Map(warm.map((spare) => [spare.owner, spare])).values()];
  return { file, draft, flaws: present, refusing, structure, attributes, units, warmSpares, ...cuts };
}

function forProbabilities(
  { file, constructs }: Structure,
  nodes: readonly ModelNode[],
): Pick<Model, 'mission' | 'metric' | 'repairModules'> {
  const metric = file.measures.at(0)?.kind?.toLowerCase();
  const isRepair = (id: NodeId): boolean =>
    constructs[id] === 'repair' || (constructs[id] === 'inspection' && !isInspection(nodes[id]));
  return {
    mission: lowerMission(file),
    ...(metric && isMetric(metric) && { metric }),
    repairModules: [...constructs.keys()].filter(isRepair),
  };
}
