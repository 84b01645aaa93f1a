import type { Workspace } from '../../linear/spaces/workspace.js';

/** The vectors of a run. The iterate, the best so far and the next take turns, so that none is copied. */
export class Iterates<V, T> {
  current: V;
  private readonly pool: V[];
  private handed?: { readonly x: V; isCurrent: boolean };

  constructor(
    private readonly workspace: Workspace<V, T>,
    start: V,
    private readonly reusesHanded = false,
  ) {
    this.pool = [(this.current = workspace.copyOf(start))];
  }

  /** A vector that is neither the iterate nor `best`. */
  spare(best: V): V {
    const { pool, workspace, current } = this;
    const free = pool.find((x) => x !== current && x !== best);
    return free ?? pool[pool.push(workspace.zeros(workspace.space.dimension(current))) - 1];
  }

  /** The caller's copy of `source`, which is renewed only after `outdateHanded`. */
  hand(source: V): V {
    const { space } = this.workspace;
    if (!this.handed || (!this.handed.isCurrent && !this.reusesHanded)) {
      this.handed = { x: space.clone(source), isCurrent: true };
    } else if (!this.handed.isCurrent) {
      space.copy(this.handed.x, source);
      this.handed.isCurrent = true;
    }
    return this.handed.x;
  }

  outdateHanded(): void {
    if (this.handed) this.handed.isCurrent = false;
  }
}
