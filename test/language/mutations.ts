import { readFileSync } from 'node:fs';
import fc from 'fast-check';

const MODELS = [
  readFileSync('test/fixtures/bare/iot.dft', 'utf8'),
  `param t in [1, inf]; param c; weight harm; // a comment
toplevel T 10 2;
T 2of3 A "B b" C F damage=(c+1)/2;
A and a b; S seq b a;
"B b" wsp b c; C fdep d e; /* block */
F fdep d a; P pdep=0.2 d c; M mutex a b; Q pand<= a d;
a mintime=1 maxtime=2*t harm=.5; b time=1e1; c lambda=c^2 aph="x"; d; e cost=-1;
O observer a obsRate=f(1, 2) x[1]; x[1] cnst true; W delay=1 a;
defense "D" price=3 blocks a "B b";
`,
  `unit time d; unit cost EUR; mission 2*TI; measure pfd;
param TI = 1y in [1 month, 10y]; param r = 50 FIT; param k;
toplevel T; T or V a b; V 1oo2 c e beta=5%;
a mintime=90min maxtime=(k+1/2)*2 weeks cost=800/d*TI prob=30%; b mttf=1/r;
c lambda=0.02/y test=TI mttr=8h; e lambda=0.02/y test=TI mttr=8h;
rating skill low=0 high=5; attacker x cost<=1000 time<=1w skill<=low;
defense D price=3 hardens a time+=1h prob*=50%;
`,
];

const PIECES = [
  ...'"""";;;;,=()[]+-*/^<\\#“”\'.0 \n\n\r\t\u00a0€\ud800',
  ...'"" /* */ // toplevel param weight defense blocks price= in inf and fdep seq wsp pdep= vot9 time= cost= 1e9999 1,5 __proto__ T a t c % h /y FIT unit <='
    .split(' ')
    .flatMap((piece) => [piece, ` ${piece} `]),
];

const mutation = fc.record({
  at: fc.nat(5000),
  removed: fc.constantFrom(0, 0, 1, 1, 2, 7, 40),
  inserted: fc.oneof(fc.constant(''), fc.constantFrom(...PIECES)),
});

/** A model with a few pieces removed, added or replaced. */
export const mutatedText = fc
  .tuple(fc.constantFrom(...MODELS), fc.array(fc.noBias(mutation), { minLength: 1, maxLength: 6 }))
  .map(([model, mutations]) =>
    mutations.reduce((text, { at, removed, inserted }) => {
      const offset = at % (text.length + 1);
      return text.slice(0, offset) + inserted + text.slice(offset + removed);
    }, model),
  );

/** Pieces of the language in no order at all. */
export const scrambledText = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 30, size: 'max' })
  .map((pieces) => pieces.join(''));
