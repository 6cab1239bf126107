import { randomUUID } from 'node:crypto';

export class Project {
  readonly id: string = randomUUID();
  lastNumber = 0;

  constructor(
    readonly code: string,
    readonly name: string,
  ) {}

  /** Counted here and not by a sequence, which would leave a gap at every rollback. */
  takeNumber(): number {
    return ++this.lastNumber;
  }
}
