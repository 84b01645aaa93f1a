// Extrapolation beside the plain iteration, as in Duminil and Sadok (2011), section 4.1: the iterates
// are the extrapolants of all terms so far, and the map only ever sees the terms.
import { DoesNotExistError } from '../../core/errors.js';
import type { Workspace } from '../../linear/spaces/workspace.js';
import { RunningExtrapolation } from '../polynomial/running.js';
import { Scheme } from './scheme.js';

export class Unrestarted<V, T> extends Scheme<V, T> {
  private readonly running: RunningExtrapolation<V, T>;

  constructor(workspace: Workspace<V, T>, dimension: number, method: 'rre' | 'mpe') {
    super(workspace, dimension);
    this.running = new RunningExtrapolation(workspace.space, { method });
  }

  override advance(x: V, image: V, next: V): void {
    const { space } = this.workspace;
    // A mixed step can overflow. The driver reports that when it meets it as an iterate.
    if (!space.field.exact && !(space.log2Norm(image) < Infinity)) return space.copy(next, image);
    if (this.argument === undefined) this.running.push(x);
    this.running.push(image);
    space.copy((this.argument ??= this.newVector()), image);
    space.copy(next, this.extrapolant() ?? image);
  }

  override release(): void {
    super.release();
    this.running.release();
  }

  private extrapolant(): V | undefined {
    try {
      return this.running.estimate().limit;
    } catch (error) {
      if (error instanceof DoesNotExistError) return undefined;
      throw error;
    }
  }
}
