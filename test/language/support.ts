import { Session } from '../../src/language/index.js';

/** What the statements print, a string each. Throws the message of an error. Only text has suggestions. */
export function outputs(source: string, format = 'text', session = new Session()) {
  return [
    ...session.run(source, { formats: [format as 'text'], suggestions: format === 'text' }),
  ].flatMap(({ output, error }) => {
    if (error) throw new Error(`${error.message}\n${error.excerpt}`);
    return output[format] ?? [];
  });
}

/** What the last statement prints. */
export const text = (source: string) => outputs(source).at(-1);
export const json = (source: string) => JSON.parse(outputs(source, 'json').at(-1));
export const errorOf = (source: string) => [...new Session().run(source)].at(-1).error;
export const verdictOf = (source: string) => json(source).verdict;
export const notesOf = (source: string) =>
  [...new Session().run(source)].map(({ notes }) => notes.join('\n'));
