// Galileo, with parameters, weights and defenses.
//
// No word is reserved, so what a word is depends on where it stands. The lexer in syntax/ decides that,
// and mends or drops what is misspelt. The parser therefore needs one token of lookahead and never fails.
grammar Dft

entry File:
    (tops+=TopLevel | nodes+=Node | parameters+=Parameter | weights+=Weight | defenses+=Defense)*;

TopLevel:
    'toplevel' node=[Node:NAME] numbers+=NUMBER* ';';

// A leaf when it has no gate. The argument is the P of `pdep=P`.
Node:
    name=NAME (gate=GATE ('=' argument=Expression)? ('true' | 'false')?)?
    (inputs+=[Node:NAME] | attributes+=Attribute | 'observations' observed+=[Node:NAME])* ';';

Parameter:
    'param' name=ID ('in' '[' low=Expression ',' high=Expression ']')? ';';

Weight:
    'weight' name=ID ';';

Defense:
    'defense' name=NAME price=Attribute? ('blocks' blocks+=[Node:NAME]*)? ';';

// Most values are one number, and those need no expression nodes.
Attribute:
    name=ATTRIBUTE '=' (number=LONE_NUMBER | value=Expression | text=TEXT);

// Flat, since a recursive rule takes nearly the whole stack on 200 nested parentheses.
// The lexer checks that they balance, and evaluation applies them and the precedence.
Expression:
    operands+=Operand (operators+=('+' | '-' | '*' | '/' | '^') operands+=Operand)*;

// Only other tools' attributes may hold quoted text or powers.
Operand:
    prefixes+=('+' | '-' | '(')*
    (number=NUMBER | infinite?='inf' | parameter=[Parameter:ID] | text=NAME)
    ')'*;

terminal NAME: /"(\\"|[^"\r\n])+"|[\p{L}\p{M}\p{N}_.'-]+/u;
terminal GATE: /[\w-]+(<=?)?/;
terminal ATTRIBUTE: /[\p{L}\p{M}\p{N}_.'-]+/u;
terminal ID: /[\p{L}_][\p{L}\p{M}\p{N}_]*/u;
terminal NUMBER: /(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?/;
terminal LONE_NUMBER: NUMBER;
terminal TEXT: /[^\s;]+/;

hidden terminal SPACE: /\s+/;
hidden terminal LINE_COMMENT: /\/\/[^\r\n]*/;
hidden terminal BLOCK_COMMENT: /\/\*[\s\S]*?\*\//;
