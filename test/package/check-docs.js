// Fails unless an installed package holds every file that its README names, and every page and
// picture that is linked from there on: node check-docs.js FOLDER
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

const root = process.argv[2];
const pages = new Set([join(root, 'README.md')]);
for (const page of pages) {
  const text = readFileSync(page, 'utf8');
  const prose = text.replace(/```[^]*?```|`[^`\n]*`/g, '');
  const links = [...prose.matchAll(/\]\(([^)#:\s]+)(?:#[^)]*)?\)/g)].map(([, path]) =>
    join(dirname(page), path),
  );
  const named =
    (dirname(page) === join(root, '.') && text.match(/(?<![\w/])examples\/[\w/-]+\.\w+/g)) || [];
  for (const path of [...links, ...named.map((name) => join(root, name))]) {
    // The code is in the repository alone.
    if (/^(src|test|bench|scripts|grammar)\b/.test(relative(root, path))) continue;
    if (!existsSync(path)) {
      console.error(`${page} names ${path}, which is not in the package`);
      process.exitCode = 1;
    } else if (path.endsWith('.md')) pages.add(path);
  }
}
