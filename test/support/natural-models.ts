// Models as people write them, of any size. Every step has times, a cost and a chance, and some have a defense.
import { Figures, model, upTo } from './cliffs';

/** Builds one model. */
class Writer {
  readonly figures: Figures;
  readonly lines: string[] = [];
  readonly leaves: string[] = [];

  constructor(seed, longest) {
    this.figures = new Figures(seed, longest);
  }

  get random() {
    return this.figures.random;
  }

  /** An open step takes as long as a parameter of its own says. */
  step(isOpen = false) {
    const { figures: f } = this;
    const name = `s${this.leaves.length}`;
    const chance = ` prob=${this.random.between(5, 95) / 100}`;
    this.leaves.push(name);
    this.lines.push(
      isOpen
        ? `param t_${name} in [1, ${2 * f.longest}]; ${name} time=t_${name} cost=${f.amount()}${chance};`
        : f.leaf(name, chance),
    );
    return name;
  }

  gate(type, inputs) {
    const name = `g${this.lines.length}`;
    this.lines.push(`${name} ${type} ${inputs.join(' ')};`);
    return name;
  }

  /** Joins the parts by gates of two to four inputs, half of them ORs, up to one top. */
  tree(parts) {
    const waiting = [...parts];
    while (waiting.length > 1) {
      const inputs = waiting.splice(0, this.random.between(2, 4));
      const types = ['or', 'or', 'or', 'and', 'sand', inputs.length > 2 ? `2of${inputs.length}` : 'and'];
      waiting.push(this.gate(this.random.pick(types), inputs));
    }
    return waiting[0];
  }

  text(top) {
    const defended = this.leaves.filter((_, index) => index % 12 === 1);
    return model(
      `T or ${top};`,
      this.lines,
      defended.map((name) => this.figures.defense(name)),
    );
  }
}

/** Campaigns of up to six phases in turn. A phase has several techniques, and a third of those need a tool. */
function killChains(size, w: Writer) {
  const tools = upTo(Math.ceil(0.8 * Math.sqrt(size))).map(() => w.step());
  const unused = [...tools];
  const technique = () =>
    unused.length > 0 || w.random.chance(1 / 3)
      ? w.gate(w.random.pick(['and', 'sand']), [unused.pop() ?? w.random.pick(tools), w.step()])
      : w.step();
  const campaigns = [];
  while (w.leaves.length < size) {
    const phases = [];
    while (phases.length < 6 && w.leaves.length < size)
      phases.push(w.gate('or', upTo(w.random.between(2, 4)).map(technique)));
    campaigns.push(w.gate('sand', phases));
  }
  return w.text(campaigns.join(' '));
}

function dependency(size, w: Writer) {
  const top = w.tree(upTo(size - 1).map(() => w.step()));
  const dependents = w.leaves.filter((_, index) => index % 10 === 0);
  w.lines.push(`F fdep ${w.step()} ${dependents.join(' ')};`);
  return w.text(top);
}

/** Five open durations in 100 leaves, and ten more for each tenfold. */
function openDurations(size, w: Writer) {
  const every = Math.floor(size / Math.max(1, Math.round(10 * Math.log10(size) - 15)));
  return w.text(w.tree(upTo(size).map((index) => w.step(index % every === 0))));
}

/** Groups of two to four units with one or two spares between them. A group is lost with its second unit. */
function sparePools(size, w: Writer) {
  const groups = [];
  while (w.leaves.length < size) {
    const spares = upTo(w.random.between(1, 2)).map(() => w.step());
    const units = upTo(w.random.between(2, 4)).map(() => w.gate('wsp', [w.step(), ...spares]));
    groups.push(w.gate(`2of${units.length}`, units));
  }
  return w.text(w.tree(groups));
}

const FAMILIES = {
  'kill-chains': killChains,
  dependency,
  'open-durations': openDurations,
  'spare-pools': sparePools,
};

export const NATURAL_FAMILIES = Object.keys(FAMILIES);

/** Of about so many leaves. */
export const naturalModel = (family, size, { seed = 1, longest = 20 } = {}): string =>
  FAMILIES[family](size, new Writer(seed, longest));
