import { LockMode } from '@mikro-orm/core';
import { EntityManager } from '@mikro-orm/postgresql';
import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { Project } from '../projects/project.js';
import { Request } from './request.js';

@Injectable()
export class Requests {
  constructor(private readonly em: EntityManager) {}

  async of(code: string): Promise<Request[]> {
    const project = await this.#project(code);
    return this.em.find(Request, { project }, { orderBy: { number: 'asc' } });
  }

  /** Those that were due before today, in UTC, and have no answer. */
  overdue(): Promise<Request[]> {
    const today = new Date().toISOString().slice(0, 10);

    return this.em.find(
      Request,
      { answer: null, dueOn: { $lt: today } },
      { populate: ['project'], orderBy: { dueOn: 'asc', number: 'asc' } },
    );
  }

  raise(code: string, question: string, dueOn: string): Promise<Request> {
    return this.em.transactional(async () => {
      const request = new Request(
        await this.#project(code, LockMode.PESSIMISTIC_WRITE),
        question,
        dueOn,
      );
      this.em.persist(request);
      return request;
    });
  }

  answer(code: string, number: number, answer: string): Promise<Request> {
    return this.em.transactional(async () => {
      const request = await this.em.findOneOrFail(
        Request,
        { project: await this.#project(code, LockMode.PESSIMISTIC_WRITE), number },
        { failHandler: () => new NotFoundException(`${code} has no request ${number}.`) },
      );

      if (!request.answerWith(answer)) {
        throw new ConflictException(`Request ${number} has been answered already.`);
      }
      return request;
    });
  }

  #project(code: string, lockMode?: LockMode.PESSIMISTIC_WRITE): Promise<Project> {
    return this.em.findOneOrFail(
      Project,
      { code },
      { lockMode, failHandler: () => new NotFoundException(`There is no project ${code}.`) },
    );
  }
}
