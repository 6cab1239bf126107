import { Body, Controller, Get, Post } from '@nestjs/common';
import { Requires, SignedIn } from '@partywall/auth';
import { z } from 'zod';
import { projectCode, text } from '../fields.js';
import type { Project } from './project.js';
import { Projects } from './projects.js';

const newProject = z.object({ code: projectCode, name: text(200) });

const viewOf = ({ code, name }: Project) => ({ code, name });

@Controller('projects')
@SignedIn()
export class ProjectsController {
  constructor(private readonly projects: Projects) {}

  @Get()
  async list() {
    return (await this.projects.list()).map(viewOf);
  }

  @Post()
  @Requires('open-projects')
  async open(@Body({ schema: newProject }) { code, name }: z.output<typeof newProject>) {
    return viewOf(await this.projects.open(code, name));
  }
}
