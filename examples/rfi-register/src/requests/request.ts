import { randomUUID } from 'node:crypto';
import type { Project } from '../projects/project.js';

/** A question from the site to the designers. */
export class Request {
  readonly id: string = randomUUID();
  readonly number: number;
  answer: string | null = null;
  answeredAt: Date | null = null;

  constructor(
    readonly project: Project,
    readonly question: string,
    /** A day, such as 2027-03-01. */
    readonly dueOn: string,
  ) {
    this.number = project.takeNumber();
  }

  /** An answer is part of the contract's record, so it is given once. Answers whether it was taken. */
  answerWith(answer: string): boolean {
    if (this.answer !== null) {
      return false;
    }

    this.answer = answer;
    this.answeredAt = new Date();
    return true;
  }
}
