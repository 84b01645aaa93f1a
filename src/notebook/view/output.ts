import type { Run } from '../cells.js';
import type { Result } from '../engine/messages.js';
import { button, counted, element, fill } from './dom.js';
import { errorView, resultView, type Places } from './result.js';

const PAGE = 50;

const isSeen = ({ kind, notes }: Result): boolean => kind !== 'silent' || notes.length > 0;

/** The results of one run. They are laid out a few at a time, as they arrive. */
export class OutputView {
  readonly node = element('div', 'output');
  private readonly list = element('div');
  private readonly rest = element('div');
  private run: Run | undefined;
  /** The index of the next result to lay out. */
  private next = 0;
  private limit = PAGE;
  private summarised = '';

  constructor(
    private readonly places: Places,
    private readonly redraw: () => void,
  ) {
    this.node.append(this.list, this.rest);
  }

  /** False if the time ran out first. */
  update(run: Run | undefined, deadline: number): boolean {
    if (run !== this.run) {
      [this.run, this.next, this.limit, this.summarised] = [run, 0, PAGE, ''];
      fill(this.list);
      fill(this.rest);
    }
    if (!run) return true;
    for (
      ;
      this.next < run.results.length && this.list.childElementCount < this.limit;
      this.next++
    ) {
      if (performance.now() > deadline) return false;
      const result = run.results[this.next];
      if (isSeen(result)) this.list.append(resultView(result, run.source, this.places));
    }
    this.summarise(run);
    return true;
  }

  /** What is not laid out must not hide an error, or a claim that failed. */
  private summarise({ source, results, fault, state }: Run): void {
    const stage = `${this.next} ${results.length} ${state}`;
    if (stage === this.summarised) return;
    this.summarised = stage;
    const hidden = results.slice(this.next).filter((result) => isSeen(result) && !result.error);
    const unproved = ['refuted', 'undecided', 'probable'].flatMap((word) => {
      const { length } = hidden.filter(({ verdict }) => verdict?.verdict === word);
      return length > 0 ? `, ${length} ${word}` : [];
    });
    const showMore = (): void => {
      this.limit += PAGE;
      this.redraw();
    };
    const last = results.at(-1);
    fill(
      this.rest,
      hidden.length > 0 &&
        element(
          'p',
          'extent result',
          counted(hidden.length, 'more result') + unproved.join(''),
          button('Show more', showMore, 'link'),
        ),
      last?.error && this.next < results.length && resultView(last, source, this.places),
      fault && element('div', 'result', errorView('Failed:', fault)),
    );
  }
}
