// The Designant language. docs/reference/language.md describes it; src/language/syntax.ts types the tree.
// Operators of one level are a flat chain, so a long sum costs no stack.
{
  const { source, maxNesting, refuseNesting, plainWords } = options;
  let nesting = 0;
  // Inside brackets a line break is only a space.
  let openBrackets = 0;

  const node = (type, fields) => {
    const { start, end } = range();
    return { type, ...fields, span: { source, start, end } };
  };
  const chain = (first, links) => (links.length === 0 ? first : node('chain', { first, links }));
  const joined = (type, first, rest) =>
    rest.length === 0 ? first : node(type, { operands: [first, ...rest] });
}

Script
  = Gap @Statement|.., _ Terminator Gap| Gap

Gap = (Space / Comment / Terminator)*
Terminator "the end of the statement" = ";" / LineBreak

// Statements. Their first words are keywords only here: `field = 2` is an assignment.

Statement
  = name:Name _ Equals __ value:Expression { return node('assign', { name, value }); }
  / name:Name _ parameters:Parameters _ Equals __ body:Expression
    { return node('define', { name, parameters, body }); }
  / &StatementWord @Command
  / &UseWord "use" _ path:String { return node('use', { path: path.value }); }
  / &ClearWord "clear" _ names:Name|1.., _ "," __| &(_ (Terminator / !.)) { return node('clear', { names }); }
  / &{ return !plainWords; } &TheoryWord @TheoryCommand &(_ (Terminator / !.))
  / "+" { error('a statement cannot start with +; to continue a sum, end the line before with +'); }
  / value:Expression { return node('show', { value }); }

StatementWord "a statement"
  = ("algebra" / "field" / SymbolKind / "verify") WordEnd _ !(Terminator / [*/^=<>!.] / !.)
  / "help" WordEnd

UseWord "a statement" = "use" _ ["“„]
ClearWord "a statement" = "clear" WordEnd _ Name

Command
  = "algebra" _ algebra:Algebra { return node('algebra', { metric: algebra.metric }); }
  / "algebra" _ "any" WordEnd { return node('algebra', { metric: [] }); }
  / "field" _ name:FieldName { return node('field', { name }); }
  / kind:SymbolKind _ symbols:Symbols { return node('declare', { kind, symbols }); }
  / "verify" _ claim:Claim seconds:TimeLimit? { return node('verify', { claim, seconds }); }
  / "help" _ "(" _ topic:(Word / '"' @Word '"')? _ ")" { return node('help', { topic }); }
  / "help" _ topic:Word? { return node('help', { topic }); }

// A script may have functions or values of these names. session.ts then reads them as such.
TheoryWord "a statement"
  = ("explain" / "lemma" / "assume" / "forget" / "complex" / TheoryKind) WordEnd

TheoryCommand
  = "explain" _ claim:Claim seconds:TimeLimit? { return node('verify', { claim, seconds, explains: true }); }
  / "lemma" _ lemma:LemmaName _ ":" __ claim:Claim seconds:TimeLimit?
    { return node('verify', { claim, seconds, lemma }); }
  / "assume" _ claim:Claim { return node('assume', { claim }); }
  / "forget" { return node('forget', {}); }
  / kind:(TheoryKind / "complex" _ "vectors" WordEnd { return 'complex vectors'; }) _ symbols:Symbols
    { return node('declare', { kind, symbols }); }

TheoryKind = "noncommuting" / "integers" / "bivectors" / "blades" / "versors"
LemmaName "a name" = $(WordCharacter / [.()'-])+
TimeLimit = _ Within _ @Expression

Claim
  = goal:Quantified given:(GivenWord __ @Quantified)? algebra:(_ InWord _ @Algebra)?
    { return { goal, given, algebra }; }
GivenWord "an operator" = _ "given" WordEnd / __ "given" WordEnd &(_ [\p{L}\p{N}~])

Quantified = body:Expression binders:Binders? { return binders ? node('forAll', { body, binders }) : body; }
Binders = __ For _ "all" WordEnd __ @Binder|1.., _ "," __|
Binder
  = name:Name _ InWord _ from:Sum _ Dots __ to:Sum
    { return { name, bounds: [{ operator: '>=', operand: from }, { operator: '<=', operand: to }] }; }
  / name:Name bound:(_ operator:Relation __ operand:Sum { return { operator, operand }; })?
    { return { name, bounds: bound ? [bound] : [] }; }

Algebra = AlgebraName _ Open metric:Expression|1..3, Comma| Close { return node('algebra', { metric }); }
AlgebraName "an algebra such as Cl(3)" = "Cl"
FieldName "rational, float or digits:N" = name:$(Word (_ ":" _ [0-9]+)?) { return name.replace(/\s/g, ''); }
SymbolKind = "vectors" / "scalars" / "multivectors"
Symbols = Symbol|1.., _ "," __|
Symbol
  = name:Name ranges:(_ OpenSquare @(Expression / Dots { return null; })|1.., Comma| CloseSquare)?
    grade:(_ Of _ GradeWord _ @Sum)?
    { return { name, ranges: ranges ?? [], grade }; }
Parameters = "(" __ @Name|.., __ "," __| __ ")"

// Expressions, from the loosest binding to the tightest.

Expression = Deeper @(Function / Conditional / Let / Or) Shallower / Shallower Fail

Deeper = &{ return ++nesting <= maxNesting || refuseNesting(offset()); }
Shallower = &{ nesting--; return true; }
Fail = &{ return false; }

Function
  = &FunctionHead parameters:(Parameters / name:Name { return [name]; }) _ Arrow __ body:Expression
    { return node('function', { parameters, body }); }
FunctionHead = (Parameters / Name) _ Arrow

Conditional
  = If __ condition:Expression __ Then __ whenTrue:Expression __ Else __ whenFalse:Expression
    { return node('if', { condition, whenTrue, whenFalse }); }

// `let` is a keyword only before a binding. Each binding sees those before it.
Let
  = &LetHead "let" _ bindings:Binding|1.., __ "," __| __ In __ last:Expression
    { return bindings.reduceRight((body, binding) => node('let', { ...binding, body }), last); }
LetHead "a value" = "let" WordEnd _ Name _ (Parameters _)? Equals
Binding
  = name:Name _ parameters:(@Parameters _)? Equals __ value:Expression { return { name, parameters, value }; }

Or = first:And rest:(_ OrWord __ @And)* { return joined('or', first, rest); }
And = first:Not rest:(_ AndWord __ @Not)* { return joined('and', first, rest); }

Not
  = NotWord __ operand:Comparison { return node('not', { operand }); }
  / Comparison

Comparison
  = first:Range tail:(_ @GradeClaim / (_ @Relation __ @Range)*) {
      if (typeof tail === 'string') return node('is', { operand: first, property: tail });
      if (!Array.isArray(tail)) return node('hasGrade', { operand: first, grade: tail });
      const links = tail.map(([operator, operand]) => ({ operator, operand }));
      return links.length === 0 ? first : node('compare', { first, links });
    }

GradeClaim
  = Has _ GradeWord _ @Sum
  / Is _ ("a" WordEnd _)? @(GradeName / Property)

Property "versor, blade, complex vector, invertible, even or odd"
  = @("versor" / "blade" / "invertible" / "even" / "odd") WordEnd
  / "complex" _ "vector" WordEnd { return 'complexVector'; }

GradeName "scalar, vector or bivector"
  = name:("scalar" / "vector" / "bivector") WordEnd {
      const grade = ['scalar', 'vector', 'bivector'].indexOf(name);
      return node('number', { digits: String(grade), imaginary: false });
    }

Range = from:Sum to:(_ Dots __ @Sum)? { return to ? node('range', { from, to }) : from; }

Sum = first:Product links:SumLink* { return chain(first, links); }
SumLink = _ operator:SumOperator __ operand:Product { return { operator, operand }; }

Product = first:Inner links:ProductLink* { return chain(first, links); }
ProductLink = _ operator:ProductOperator __ operand:Inner { return { operator, operand }; }

Inner = first:Outer links:InnerLink* { return chain(first, links); }
InnerLink = _ operator:InnerOperator __ operand:Outer { return { operator, operand }; }

Outer = first:Unary links:OuterLink* { return chain(first, links); }
OuterLink = _ operator:OuterOperator __ operand:Unary { return { operator, operand }; }

Unary
  = operator:PrefixOperator __ operand:NestedUnary { return node('prefix', { operator, operand }); }
  / first:Postfix operand:(_ PowerOperator __ @NestedUnary)?
    { return chain(first, operand ? [{ operator: '^', operand }] : []); }

NestedUnary = Deeper @Unary Shallower / Shallower Fail

Postfix
  = first:Primary suffixes:Suffix* { return suffixes.length === 0 ? first : node('postfix', { first, suffixes }); }

Suffix
  = &(_ "(") _ Open args:Argument|.., Comma| Comma? Close { return node('call', { args }); }
  / &"[" OpenSquare indices:Expression|1.., Comma| CloseSquare { return node('index', { indices }); }
  / &("." !".") "." name:Word { return node('member', { name }); }

Argument = name:ArgumentName? value:Expression { return { name, value }; }
ArgumentName "a value" = @Name _ (":" / Equals) _

Primary
  = Number
  / String
  / Boolean
  / Name
  / Open @Quantified Close
  / OpenSquare @ListBody CloseSquare
  / OpenCurly entries:Entry|.., Comma| Comma? CloseCurly { return node('record', { entries }); }

ListBody
  = first:Expression tail:(clauses:Clauses { return { clauses }; } / @(Comma @Expression)* Comma?) {
      const list = Array.isArray(tail)
        ? node('list', { items: [first, ...tail] })
        : node('comprehension', { item: first, clauses: tail.clauses });
      list.span.end++;
      list.span.start = source.text.lastIndexOf('[', list.span.start - 1);
      return list;
    }
  / "" { return node('list', { items: [] }); }

Clauses = first:Loop rest:(Loop / Filter)* { return [first, ...rest]; }
Loop = _ For _ name:Name _ In _ list:Or { return { name, list }; }
Filter = _ FilterWord _ condition:Or { return { condition }; }
Entry = name:Word _ ":" _ value:Expression { return { name, value }; }

// Tokens. The operators also take the spellings that word processors put in.

Number "a value"
  = digits:$(Mantissa ([eE] ("+" / Minus)? [0-9]+)?) imaginary:("i" WordEnd)?
    { return node('number', { digits: digits.replace(/[−–]/, '-'), imaginary: imaginary !== null }); }
Mantissa = [0-9]+ ("." !"." [0-9]*)? / "." [0-9]+

String "a value"
  = '"' characters:(Escape / [^"\\\r\n])* '"' { return node('string', { value: characters.join('') }); }
  / [“„] value:$[^“”\r\n]* [“”] { return node('string', { value }); }
  / '"' { error('this string has no closing quote on its line'); }
Escape
  = "\\" @["\\]
  / "\\u" code:$[0-9a-fA-F]|4| { return String.fromCharCode(parseInt(code, 16)); }
  / "\\"

Boolean "a value" = word:("true" / "false") WordEnd { return node('boolean', { value: word === 'true' }); }

Name "a name" = !Reserved name:Word { return node('name', { name }); }
Word "a name" = [\p{L}_] WordCharacter* { return text().normalize(); }
WordCharacter = [\p{L}\p{M}0-9_₀-₉]
WordEnd = !WordCharacter
Reserved = ("if" / "then" / "else" / "for" / "in" / "and" / "or" / "not" / "true" / "false") WordEnd

If "a value" = "if" WordEnd
Then "'then'" = "then" WordEnd
Else "'else'" = "else" WordEnd
For "an operator" = "for" WordEnd
In "'in'" = "in" WordEnd
FilterWord "an operator" = "if" WordEnd
OrWord "an operator" = "or" WordEnd
AndWord "an operator" = "and" WordEnd
NotWord "a value" = "not" WordEnd
Has "an operator" = "has" WordEnd
GradeWord "'grade'" = "grade" WordEnd
Is "an operator" = "is" WordEnd
InWord "an operator" = "in" WordEnd
Of "an operator" = "of" WordEnd
Within "an operator" = "within" WordEnd

Equals "an operator" = "=" !"="
Arrow = "->" / "→" / "↦"
Dots "an operator" = ".."
Relation "an operator"
  = "==" / "!=" / "<=" / ">=" / "<" / ">"
  / "≠" { return '!='; } / "≤" { return '<='; } / "≥" { return '>='; }
SumOperator "an operator" = "+" / Minus
ProductOperator "an operator" = "*" / "/" / "∗" { return '*'; }
InnerOperator "an operator" = [·⋅∙•] { return '·'; }
OuterOperator "an operator" = [∧⋀] { return '∧'; }
PowerOperator "an operator" = "^"
PrefixOperator "a value" = Minus / "+" / "~"
Minus = [\-−–‐‑] { return '-'; }

Open = "(" Opened
OpenSquare = "[" Opened
OpenCurly = "{" Opened
Close = _ ")" Closed
CloseSquare = _ "]" Closed
CloseCurly = _ "}" Closed
Opened = &{ openBrackets++; return true; } _
Closed = &{ openBrackets--; return true; }
Comma = _ "," _

_ "a space" = (Space / Comment / &{ return openBrackets > 0; } LineBreak)*
__ "a space" = (Space / Comment / LineBreak)*
Space "a space" = [ \t\f\u00a0\u00ad\u2000-\u200f\u202f\u2060\u3000\ufeff\x1a]
LineBreak = [\r\n]
Comment "a space" = "#" [^\r\n]*
