import { UniqueConstraintViolationException } from '@mikro-orm/core';
import { InjectRepository } from '@mikro-orm/nestjs';
import { EntityManager, EntityRepository } from '@mikro-orm/postgresql';
import { ConflictException, Injectable } from '@nestjs/common';
import { Project } from './project.js';

@Injectable()
export class Projects {
  constructor(
    private readonly em: EntityManager,
    @InjectRepository(Project) private readonly projects: EntityRepository<Project>,
  ) {}

  list(): Promise<Project[]> {
    return this.projects.findAll({ orderBy: { code: 'asc' } });
  }

  async open(code: string, name: string): Promise<Project> {
    const project = new Project(code, name);

    try {
      await this.em.persist(project).flush();
    } catch (error) {
      throw error instanceof UniqueConstraintViolationException
        ? new ConflictException(`There is a project ${code} already.`)
        : error;
    }
    return project;
  }
}
