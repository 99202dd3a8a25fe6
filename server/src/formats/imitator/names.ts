import type { Named } from '../../automata';
import { remembered } from '../../common';
import { type Constraint, Linear, printConstraint, printLinear } from '../../geometry';
import { asciiName } from '../ascii-name';
import { UniqueNames } from '../unique-names';

/** The words of IMITATOR's model and property languages: those of 3.3, then those that 3.4 adds. */
const RESERVED = new Set(
  `
  accepting always and array array_append automatically_generated_observer automatically_generated_x_obs automaton
  before begin binary bool clock constant continuous discrete do else end eventually everytime False fill_left
  fill_right flow fn goto happened has if in init initially inside int invariant is let list list_cons loc logand
  lognot logor logxor next nosync_obs not once or parameter pattern pow projectresult property queue rat rational
  rational_of_int seq sequence shift_left shift_right special_0_clock stack step stop sync synclabs then True
  urgent var wait when while within global_time AccCycle AcceptingCycle AcceptingLoop AccLoop AG AGnot BCborder
  BCcover BClearn BCrandom BCrandomseq BCshuffle Cycle CycleThrough DeadlockFree EF EFpmax EFpmin EFtmin IM
  IMconvex IMK IMunion InverseMethod Loop LoopThrough NZCycle PRP PRPC TracePreservation

  action actions controllable done downto exists for forall from function inf infinity instantiate return
  synt_var template to uncontrollable void A AF AF_ E EF_ EG R R_ U U_ Valid W W_ Win`
    .trim()
    .split(/\s+/),
);

/** Gives each identity a legal name of its own, as near to its label as can be. First come, first served. */
export class Names {
  private readonly given = new Map<string, string>();
  private readonly unique = new UniqueNames((name, number) => `${name}_${number}`);

  constructor() {
    for (const word of RESERVED) this.unique.claim(word);
  }

  of({ id, label }: Named): string {
    return remembered(this.given, id, () => this.unique.claim(isLegal(label) ? label : asciiName(label)));
  }

  /** Of a parameter or a total. */
  variable(name: string): string {
    return this.of({ id: `parameter:${name}`, label: name });
  }

  expression(value: Linear): string {
    return printLinear(value.substitute(this.renaming(value)), 'exact');
  }

  constraint(constraint: Constraint): string {
    return printConstraint(constraint.substitute(this.renaming(constraint.expression)), 'exact');
  }

  private renaming({ terms }: Linear): Map<string, Linear> {
    return new Map([...terms.keys()].map((name) => [name, Linear.variable(this.variable(name))]));
  }
}

export function isLegal(name: string): boolean {
  return /^[A-Za-z]\w*$/.test(name) && !RESERVED.has(name);
}

/** A name as it can stand in a comment, which it must not be able to end or to nest. */
export function quoted(name: string): string {
  return JSON.stringify(name).replaceAll('*', '\\u002a');
}
