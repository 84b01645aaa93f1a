// `npm run api`: fails if a released name or signature has gone or narrowed. Additions pass.
// The compiler is asked to assign each export of today to its released type.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

export interface Release {
  /** The text of its declarations, in the form of test/released/declarations.d.ts. */
  readonly declarations: string;
  /** The names that each module exports. */
  readonly exports: Readonly<Record<string, readonly string[]>>;
  /**
   * The types that may grow though they go both in and out: objects that only the library makes, and
   * unions that are open to new kinds. In a released signature such a name means today's type, which
   * is checked apart.
   */
  readonly opaque: readonly string[];
}

type Declaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.FunctionDeclaration;

/** A function `(released, today) => ...` on one line, which compiles if today's export will do. */
function checkOf(node: ts.Statement, release: Release): string[] {
  const declared = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
  const { name: identifier, typeParameters } = declared as Declaration;
  const name = identifier?.getText() ?? '';
  const parameters = typeParameters ? `<${typeParameters.map((p) => p.getText()).join()}>` : '';
  const applied = typeParameters ? `<${typeParameters.map((p) => p.name.text).join()}>` : '';
  const isValue = ts.isVariableStatement(node) || ts.isFunctionDeclaration(node);
  const isOpaque = !isValue && release.opaque.includes(name);
  const modules = Object.keys(release.exports).filter((key) => release.exports[key].includes(name));
  const lines = modules.map((module, k) => {
    const query = isValue ? 'typeof ' : '';
    const released = `${query}${isOpaque ? 'Released' : ''}${name}${applied}`;
    const today = `${query}import('${module}').${name}${applied}`;
    // Whether any other type may widen or narrow shows in the signatures that use it.
    const assignment = ts.isTypeAliasDeclaration(node) ? 'today = released' : 'released = today';
    const body = isValue || isOpaque ? assignment : '0';
    const alias = isOpaque && k === 0 ? `type ${name}${parameters} = ${today};` : '';
    return `${alias} ${parameters}(released: ${released}, today: ${today}) => ${body}; // ${name}`;
  });
  return lines.map((line) => line.replace(/\s+/g, ' '));
}

function programText(release: Release): string {
  const file = ts.createSourceFile(
    'released.ts',
    release.declarations,
    ts.ScriptTarget.Latest,
    true,
  );
  const renamed = release.declarations.replace(
    /^(interface|type) (\w+)/gm,
    (text, keyword: string, name: string) =>
      release.opaque.includes(name) ? `${keyword} Released${name}` : text,
  );
  const checks = file.statements.flatMap((node) => checkOf(node, release));
  return [renamed, 'export {};', ...checks].join('\n');
}

/** Assignability lets an optional member or a last parameter go, though a caller who names it breaks. */
function missingParts(checker: ts.TypeChecker, file: ts.SourceFile) {
  const seen = new Map<ts.Type, Set<ts.Type>>();
  const typeOf = (symbol: ts.Symbol): ts.Type => checker.getTypeOfSymbol(symbol);
  const signaturesOf = (type: ts.Type): ts.Signature[] => [
    ...type.getCallSignatures(),
    ...type.getConstructSignatures(),
  ];
  const isReleased = (symbol: ts.Symbol): boolean =>
    symbol.declarations?.[0]?.getSourceFile() === file;
  const isInternal = (symbol: ts.Symbol): boolean =>
    symbol.getJsDocTags().some(({ name }) => name === 'internal');

  return function* missing(
    path: string,
    before: ts.Type,
    after: ts.Type,
    depth = 0,
  ): Generator<string> {
    const [released, today] = [before, after].map((type) => type.getNonNullableType());
    if (depth > 5 || released.isUnion() || today.isUnion() || seen.get(released)?.has(today))
      return;
    seen.set(released, (seen.get(released) ?? new Set<ts.Type>()).add(today));
    for (const member of released.getProperties().filter(isReleased)) {
      const [kept, place] = [today.getProperty(member.name), `${path}.${member.name}`];
      if (!kept || isInternal(kept)) yield `${place} is gone`;
      else yield* missing(place, typeOf(member), typeOf(kept), depth + 1);
    }
    const [signature] = signaturesOf(released);
    const [kept, ...overloads] = signaturesOf(today);
    if (!signature || !kept || overloads.length > 0) return;
    for (const [k, parameter] of signature.parameters.entries()) {
      const place = `${path}(${parameter.name})`;
      if (k >= kept.parameters.length) yield `${place} is gone`;
      else yield* missing(place, typeOf(parameter), typeOf(kept.parameters[k]), depth + 1);
    }
    yield* missing(`${path}()`, signature.getReturnType(), kept.getReturnType(), depth + 1);
  };
}

/** The last lines of the compiler's explanation, which name the part at fault. */
function cause(message: string | ts.DiagnosticMessageChain): string {
  const lines = ts.flattenDiagnosticMessageText(message, '\n').split(/\n */);
  return lines.slice(-3).join('\n  ');
}

/** What a program against the release would notice. `options.paths` leads to today's modules. */
export function breakingChanges(release: Release, options: ts.CompilerOptions): string[] {
  const [path, text] = [resolve('released-api.ts'), programText(release)];
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (resolve(name) === path ? text : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  const [checker, file] = [program.getTypeChecker(), program.getSourceFile(path)!];
  const nameAt = (position: number): string =>
    /^.*\/\/ (\w+)/.exec(text.slice(position))?.[1] ?? 'the declarations';

  const errors = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ];
  const changes = errors.map(
    ({ start = 0, messageText }) => `${nameAt(start)}: ${cause(messageText)}`,
  );
  const missing = missingParts(checker, file);
  for (const check of file.statements.filter(ts.isExpressionStatement)) {
    const { parameters, end } = check.expression as ts.ArrowFunction;
    const [released, today] = parameters.map((parameter) => checker.getTypeAtLocation(parameter));
    if (!(today.flags & ts.TypeFlags.Any)) changes.push(...missing(nameAt(end), released, today));
  }
  return changes;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const read = (name: string): string => readFileSync(`test/released/${name}`, 'utf8');
  const { exports, classes } = JSON.parse(read('fixtures/exports.json')) as {
    exports: Release['exports'];
    classes: string[];
  };
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
  const opaque = [...classes, 'SymbolicField', 'KroneckerOperator', 'PlotSpec'];
  const changes = breakingChanges(
    { declarations: read('declarations.d.ts'), exports, opaque },
    options,
  );
  for (const change of changes) console.error(change);
  const count = Object.values(exports).flat().length;
  if (changes.length === 0) console.log(`all ${count} released exports keep their types`);
  else process.exitCode = 1;
}
