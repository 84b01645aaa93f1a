/** True claims near a refuted one, in the user's own words. */
import { DesignantError, InputError, LimitError } from '../../../core/errors.js';
import type { Conjecture } from '../../../prover/knowledge.js';
import {
  isProvedWithin,
  repair,
  type Draft,
  type Edit,
  type Repairs,
} from '../../../prover/repair/search.js';
import type { Counterexample } from '../../../prover/types.js';
import type { Context } from '../../context.js';
import {
  hasCoordinates,
  quantifiedNames,
  reachOf,
  type Definition,
  type Globals,
} from '../../definitions.js';
import { evaluateRecipe } from '../../evaluate.js';
import { termContext } from '../../generic.js';
import { parse } from '../../parse.js';
import { prepare } from '../../prepare.js';
import {
  textOf,
  type ClaimSyntax,
  type Expression,
  type Source,
  type Syntax,
} from '../../syntax.js';
import { testAt } from '../by-evaluation.js';
import { conjectureOf, wholeOf } from '../conjecture.js';
import { verifyRequest, type Request } from '../engines.js';
import { revisionsOf, type Revision, type Vocabulary } from './edits.js';
import { spliced, tidy } from './text.js';
import { formulasUnder, unfolded, type Formula } from './unfold.js';

/** A script with more refuted claims than this is a search of its own, and gets no more suggestions. */
const MOST_PER_SCRIPT = 200;
const LONGEST_FORMULA = 2000;
const MOST_DEFINITIONS = 12;
const MOST_ALTERNATIVES = 12;
/** The most that reading one edited claim may take. */
const READING_MILLISECONDS = 200;
/** So much more does an edit cost outside the goal. */
const DISTANCE = { definition: 0.9, hypothesis: 1 };

const repaired = new WeakMap<Source, number>();

const callsIn = (side: string): string => (side.match(/[\p{L}\d_]+(?=\()/gu) ?? []).sort().join();

function statementOf<Type extends 'verify' | 'define' | 'show'>(
  type: Type,
  text: string,
): Syntax<Type> {
  const [statement, ...others] = parse({ text });
  if (statement?.type === type && others.length === 0) return statement as Syntax<Type>;
  throw new InputError('the edit does not read back');
}

function vocabularyOf(definitions: Globals): Vocabulary {
  const classOf = (definition: Definition): string => {
    if (definition.kind === 'function') return `function ${definition.statement.parameters.length}`;
    if (definition.kind !== 'symbol') return definition.kind === 'value' ? 'value' : 'element';
    const { kind, arity } = definition.symbol;
    return arity > 0 ? `sequence ${arity}` : kind === 'integers' ? kind : 'element';
  };
  let latest: [string, Definition][] | undefined;
  return {
    alternatives: (name) => {
      const own = definitions.get(name);
      if (!own || own.kind === 'value') return [];
      latest ??= [...definitions].filter(([other]) => other !== 'ans').reverse();
      const alike = latest.filter(([other, x]) => other !== name && classOf(x) === classOf(own));
      const isKin = ([, x]: [string, Definition]): number => Number(x.kind === own.kind);
      return alike
        .sort((a, b) => isKin(b) - isKin(a))
        .slice(0, MOST_ALTERNATIVES)
        .map(([other]) => other);
    },
    isInteger: (name) => {
      const own = definitions.get(name);
      return own && ['integers', 'value'].includes(classOf(own));
    },
  };
}

/** The context with the terms of the claim's definitions built once, and not again for each edit. */
function withValues(context: Context, claim: Expression): Context {
  const [definitions, inner] = [new Map(context.definitions), termContext(context)];
  for (const [name, definition] of reachOf(claim, definitions).globals)
    if (
      definition.kind === 'deferred' &&
      definition.symbols.every(({ kind }) => kind !== 'integers')
    )
      definitions.set(name, { kind: 'value', value: evaluateRecipe(definition.recipe, inner) });
  return { ...context, definitions };
}

/** The new text and the old, each cut down to the part that holds the change. */
function describe({ splices, within }: Revision): string {
  const { source } = within.span;
  const [start, end] = [
    Math.min(within.span.start, ...splices.map(([from]) => from)),
    Math.max(within.span.end, ...splices.map(([, to]) => to)),
  ];
  const span = { source, start, end };
  if (splices.length === 2 && end - start > 30)
    return `${tidy(splices[1][2])} and ${tidy(splices[0][2])} exchanged`;
  return `${tidy(spliced(span, splices))} in place of ${tidy(textOf(span))}`;
}

class Workshop {
  private readonly context: Context;
  private readonly vocabulary: Vocabulary;
  private readonly conjecture: Conjecture | undefined;
  private readonly screening: Context | undefined;
  private test: ReturnType<typeof testAt> | undefined;
  private end = Infinity;

  constructor(
    private readonly request: Request,
    private readonly counterexample: Counterexample,
  ) {
    const ignore = (): void => undefined;
    const checkpoint = (): void => {
      if (performance.now() > this.end) throw new LimitError('the time limit was reached');
    };
    this.context = { ...request.context, checkpoint, note: ignore, warn: ignore };
    this.vocabulary = vocabularyOf(request.context.definitions);
    try {
      this.conjecture = this.trace(request.claim, this.context);
      this.screening = withValues(this.context, wholeOf(request.claim));
    } catch (error) {
      if (!(error instanceof DesignantError)) throw error;
    }
  }

  private trace(claim: ClaimSyntax, context: Context): Conjecture {
    const { knowledge, tie } = this.request;
    this.end = performance.now() + READING_MILLISECONDS;
    return conjectureOf(claim, prepare(wholeOf(claim), context).recipe, knowledge, context, tie);
  }

  private holdsAtCounterexample({ goal }: ClaimSyntax, context: Context): boolean {
    this.end = performance.now() + READING_MILLISECONDS;
    this.test ??= testAt(this.counterexample, this.context);
    return this.test(prepare(goal, context));
  }

  private isProved(claim: ClaimSyntax, context: Context, seconds: number): boolean {
    const end = performance.now() + 1000 * seconds;
    const isProgram =
      !claim.given &&
      prepare(wholeOf(claim), context).symbols.every(hasCoordinates) &&
      quantifiedNames(claim.goal).length === 0;
    if (this.conjecture) {
      const share = isProgram ? 0.4 : 1;
      if (isProvedWithin(this.request.knowledge, this.trace(claim, context), share * seconds))
        return true;
    }
    if (!isProgram) return false;
    // A program may overrun its limit by a quarter.
    const timeLimit = Math.max(0, end - performance.now()) / 1250;
    this.end = Infinity;
    return (
      verifyRequest({ ...this.request, claim, context, options: { timeLimit } }).verdict.verdict ===
      'proved'
    );
  }

  /** `redefinition` is a statement that has to come before the claim. */
  private draft(
    goal: string,
    given: string | undefined,
    change: string,
    redefinition?: string,
  ): Draft | undefined {
    const { claim: original, knowledge } = this.request;
    const [left, right] = goal.replace(/\s| for all .*/g, '').split('==');
    if (left === right) return undefined;
    const algebra = original.algebra && ` in ${textOf(original.algebra.span)}`;
    const text = tidy(`${goal}${given ? ` given ${given}` : ''}${algebra ?? ''}`);
    const { claim } = statementOf('verify', `verify ${text}`);
    let { context } = this;
    if (redefinition) {
      const statement = statementOf('define', redefinition);
      context = {
        ...context,
        definitions: new Map(context.definitions).set(statement.name.name, {
          kind: 'function',
          statement,
        }),
      };
    }
    const boundsOf = (x: Expression): string =>
      x.type === 'forAll' ? tidy(textOf({ ...x.span, start: x.body.span.end })) : '';
    return {
      text: redefinition ? `${redefinition}; verify ${text}` : text,
      change,
      sidesDiffer: callsIn(left) !== callsIn(right ?? ''),
      changesHypotheses:
        boundsOf(claim.goal) !== boundsOf(original.goal) ||
        (original.given !== null && tidy(given!) !== tidy(textOf(original.given.span))),
      read: () =>
        this.conjecture
          ? knowledge.propose(
              this.trace(claim, redefinition ? context : (this.screening ?? context)),
            )
          : this.holdsAtCounterexample(claim, context),
      isProved: (seconds) => this.isProved(claim, context, seconds),
    };
  }

  private editsOf(
    formula: Expression,
    distance: number,
    draft: (text: string, change: string) => Draft | undefined,
  ): Edit[] {
    if (formula.span.end - formula.span.start > LONGEST_FORMULA) return [];
    return revisionsOf(formula, this.vocabulary).map((edit) => ({
      ...edit,
      cost: edit.cost + distance,
      draft: (t) => {
        const revision = edit.draft(t)!;
        return draft(spliced(formula.span, revision.splices), describe(revision));
      },
    }));
  }

  private editsOfDefinition(
    name: string,
    formulas: ReadonlyMap<string, Formula>,
    place: number,
  ): Edit[] {
    const { definitions } = this.context;
    const { goal, given } = this.request.claim;
    const restsOn = (formula: Formula, other: string): boolean =>
      formulasUnder([formula.body], definitions).has(other);
    const { parameters, body } = formulas.get(name)!;
    const affected = [...formulas].filter(
      ([other, formula]) => other === name || restsOn(formula, name),
    );
    const recurs = affected.some(([other, formula]) => restsOn(formula, other));
    if (recurs && affected.some(([, formula]) => !formula.parameters)) return [];
    return this.editsOf(body, DISTANCE.definition + place / 50, (text, change) => {
      const told = `${change}, in ${name}`;
      if (recurs) {
        const head = `${name}(${parameters!.map((x) => x.name).join(', ')})`;
        return this.draft(
          textOf(goal.span),
          given ? textOf(given.span) : undefined,
          told,
          `${head} = ${tidy(text)}`,
        );
      }
      const edited = new Map(affected).set(name, {
        parameters,
        body: statementOf('show', `(${tidy(text)})`).value,
      });
      const written = unfolded(goal, edited)[0];
      return written.length > LONGEST_FORMULA
        ? undefined
        : this.draft(written, given ? unfolded(given, edited)[0] : undefined, told);
    });
  }

  run(): Repairs {
    const { conjecture, context } = this;
    const {
      knowledge,
      options,
      claim: { goal, given },
    } = this.request;
    const [goalText, givenText] = [textOf(goal.span), given ? textOf(given.span) : undefined];
    const inGoal = (): Edit[] =>
      this.editsOf(goal, 0, (text, change) => this.draft(text, givenText, change));
    const elsewhere = (): Edit[] => {
      const formulas = formulasUnder([goal], context.definitions);
      return [
        ...[...formulas.keys()]
          .slice(0, MOST_DEFINITIONS)
          .flatMap((name, place) => this.editsOfDefinition(name, formulas, place)),
        ...(given
          ? this.editsOf(given, DISTANCE.hypothesis, (text, change) =>
              this.draft(goalText, text, change),
            )
          : []),
      ];
    };
    return repair(
      conjecture && knowledge.propose(conjecture),
      [...inGoal(), ...elsewhere()],
      options.checkpoint,
    );
  }
}

/** Nothing is suggested for a claim about numbers alone, where many edits are true by accident. */
export function suggestionsFor(request: Request, counterexample: Counterexample): Repairs {
  const { goal } = request.claim;
  if (counterexample.values.length === 0) return {};
  const count = repaired.get(goal.span.source) ?? 0;
  repaired.set(goal.span.source, count + 1);
  return count < MOST_PER_SCRIPT ? new Workshop(request, counterexample).run() : {};
}
