// Writes docs/reference/builtins.md from the table of built-ins: npx tsx scripts/builtins-page.ts
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { nameOf, type Builtin } from '../src/language/builtins/builtin.js';
import { TOPICS } from '../src/language/builtins/index.js';
import { predefinedHelp } from '../src/language/help.js';
import { Session } from '../src/language/session.js';

export const PAGE = 'docs/reference/builtins.md';

const INTRODUCTION = `# Built-in functions

The functions and constants of [the language](language.md). \`?\` marks an optional argument, and any
argument can be given by name, as in \`pade(f, 2, 2, unreduced: true)\`. At the prompt, \`help name\` shows
the same text. \`npx tsx scripts/builtins-page.ts\` writes this page from \`src/language/builtins/\`.`;

/** What a built-in's example prints. Throws if it fails. */
export function runExample({ signature, example }: Builtin): string {
  const session = new Session({ host: { readFile: (path) => readFileSync(path) } });
  const results = [...session.run(example)];
  const error = results.at(-1)?.error;
  if (error) throw new Error(`the example of ${signature} fails: ${error.message}`);
  return results.flatMap(({ output }) => output.text ?? []).join('\n');
}

/** Characters that Markdown would take for markup, outside spans of code. */
function escaped(text: string): string {
  return text.replace(/`[^`]*`|[*_<]/g, (match) => (match.length > 1 ? match : `\\${match}`));
}

function entry(builtin: Builtin): string[] {
  const { summary, options } = predefinedHelp(nameOf(builtin))!;
  const list = options?.map((line) => escaped(line.replace(/^\w+/, '- `$&`')));
  return [
    `### \`${builtin.signature}\``,
    escaped(summary),
    ...(list ? [list.join('\n')] : []),
    `\`\`\`dsg\n${builtin.example}\n\`\`\``,
    `\`\`\`output\n${runExample(builtin)}\n\`\`\``,
  ];
}

export function builtinsPage(): string {
  const contents = TOPICS.map(({ title, builtins }) => {
    const anchor = title
      .toLowerCase()
      .replace(/[^\p{L} -]/gu, '')
      .replaceAll(' ', '-');
    return `- [${title}](#${anchor}): ${builtins.map((builtin) => `\`${nameOf(builtin)}\``).join(', ')}`;
  });
  const sections = TOPICS.flatMap(({ title, builtins }) => [
    `## ${title}`,
    ...builtins.flatMap(entry),
  ]);
  return `${[INTRODUCTION, contents.join('\n'), ...sections].join('\n\n')}\n`;
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) writeFileSync(PAGE, builtinsPage());
