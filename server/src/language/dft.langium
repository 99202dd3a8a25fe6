// Galileo, with parameters, weights and defenses.
//
// No word is reserved, so what a word is depends on where it stands. The lexer in syntax/ follows these
// rules to decide that, and mends or drops what is misspelt, so the parser never fails. For its sake no rule
// may call itself, one token must decide each choice, and every statement ends in `;`.
// Each terminal is one regular expression.
grammar Dft

entry File:
    (
        tops+=TopLevel | nodes+=Node | parameters+=Parameter | weights+=Weight | defenses+=Defense | missions+=Mission
        | units+=UnitDeclaration | includes+=Include | measures+=MeasureChoice | requirements+=Requirement
        | ratings+=Rating | bands+=Band | impacts+=Impact | attackers+=Attacker
    )*;

TopLevel:
    'toplevel' node=[Node:NAME] numbers+=NUMBER* ';';

// A gate, two forms of gate that other tools have, a copy of a template, or a leaf.
// The argument is the P of `pdep=P`.
Node:
    name=NAME (
        gate=GATE ('=' argument=Expression)? inputs+=[Node:NAME]* attributes+=Attribute*
        | gate=('observer' | 'rdep') ('=' argument=Expression)? (inputs+=[Node:NAME] | attributes+=Attribute)*
        | gate='cnst' ('true' | 'false')
        | 'use' template=QUOTED attributes+=Attribute*
        | (attributes+=Attribute ('observations' observed+=[Node:NAME]+)?)*
    ) ';';

Parameter:
    'param' name=NAME ('=' value=Expression)? ('in' '[' low=Expression ',' high=Expression ']')? ';';

Weight:
    'weight' name=NAME low?='low'? ';';

Defense:
    'defense' name=NAME settings+=Attribute* (deployed?='deployed' settings+=Attribute*)? clauses+=Clause+ ';';

// Within a list, `blocks` and `hardens` start a clause only if no node has that name.
Clause:
    kind='blocks' nodes+=[Node:NAME]* | kind='hardens' nodes+=[Node:NAME]* changes+=Change*;

// A plain `=` is read only so that it can be given a quick fix.
Change:
    key=ATTRIBUTE operator=('+=' | '*=' | '>=' | '=') Sum;

Mission:
    'mission' time=Expression ';';

UnitDeclaration:
    'unit' quantity=QUANTITY label=(LABEL | QUOTED) ';';

Include:
    'include' path=QUOTED ';';

MeasureChoice:
    'measure' kind=QUANTITY ';';

Requirement:
    'require' name=NAME node=[Node:NAME] (impossible?='impossible' | bound=Bound) settings+=Attribute* ';';

Rating:
    'rating' name=NAME levels+=Attribute+ ';';

Band:
    'band' name=NAME settings+=Attribute+ ';';

Impact:
    'impact' name=NAME risks+=Attribute+ ';';

Attacker:
    'attacker' name=NAME bounds+=Bound* ';';

Bound:
    key=QUANTITY operator=('<=' | '<' | '>=' | '>') Sum;

Attribute:
    key=ATTRIBUTE '=' Sum;

Expression:
    {infer Expression} Sum;

// Flat, since a recursive rule takes nearly the whole stack on 200 nested parentheses.
// The lexer checks that they balance, and evaluation applies them and the precedence.
fragment Sum:
    Operand (('+' | '-' | '*' | '/' | '^') Operand)*;

// A unit stands alone only after the `/` of `0.5/y`. Only other tools' attributes may hold powers, quoted text or other text.
fragment Operand:
    ('+' | '-' | '(')* (NUMBER UNIT? | UNIT | 'inf' | parameters+=[Parameter:ID] | QUOTED | TEXT) ')'*;

// In quotes, or a word with what else Storm's names hold: `pump[1]`, `disk#2`, `net:lan`, `a/b`.
terminal NAME: /"[^\r\n]+?"|\/?[\p{L}\p{M}\p{N}_\u200c\u200d.'-]([\p{L}\p{M}\p{N}_\u200c\u200d.'#-]|\[[\w,.-]*\]|:+(?=[\p{L}\p{N}_])|\/(?![\/*])){0,4000}/u;
// The words themselves are in vocabulary.ts.
terminal GATE: /[\w.-]+(<=?)?/;
terminal NUMBER: /(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?/;
// The words themselves are in model/units.ts.
terminal UNIT: /%|[a-zA-Z]{1,12}(?![\p{L}\p{M}\p{N}_\u200c\u200d])/u;
// Any word. The patterns repeat lazily or within a bound, lest a huge word overflow the stack.
terminal ATTRIBUTE: /[\p{L}\p{M}\p{N}_\u200c\u200d.'-]+?(?![\p{L}\p{M}\p{N}_\u200c\u200d.'-])/u;
terminal ID: /(?!\d)[\p{L}\p{M}\p{N}_\u200c\u200d]+?(?![\p{L}\p{M}\p{N}_\u200c\u200d])/u;
// What is measured or bounded, such as `cost` or `pfd`.
terminal QUANTITY: /(?!\d)[\p{L}\p{M}\p{N}_\u200c\u200d]+?(?![\p{L}\p{M}\p{N}_\u200c\u200d])/u;
// The name of a unit, such as `EUR`, `$` or `person-days`.
terminal LABEL: /[^\s;="\/]{1,40}/;
// `\"` is a quote in a name. syntax/quotes.ts has the exception.
terminal QUOTED: /"[^\r\n]*?(?<!\\)(?:\\\\)*"/;
// Any other value, such as `erlang(1, 3)`. It has spaces only after the commas in its brackets.
terminal TEXT: /([^\s;="\/]|\/(?![\/*])|(?<=[(\[][^;)\]]{0,200},) +){1,4000}?(?<!,)(?=\/[\/*]|(?![^\s;]))/;

// With zero-width spaces, and the Ctrl-Z that ends a DOS file.
hidden terminal SPACE: /[\s\u0085\u200b\u2060\x1a]+/;
hidden terminal LINE_COMMENT: /\/\/[^\r\n]*/;
hidden terminal BLOCK_COMMENT: /\/\*[\s\S]*?\*\//;
