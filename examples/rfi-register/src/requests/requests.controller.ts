import { Body, Controller, Get, Param, Post, Put } from '@nestjs/common';
import { Requires, SignedIn } from '@partywall/auth';
import { z } from 'zod';
import { projectCode, text } from '../fields.js';
import type { Request } from './request.js';
import { Requests } from './requests.js';

const day = z.iso.date().refine((value) => value >= '1900', 'Give a day from 1900 on.');
const newRequest = z.object({ question: text(5000), dueOn: day });
const newAnswer = z.object({ answer: text(5000) });

const Code = () => Param('code', { schema: projectCode });

function RequestNumber() {
  return Param('number', { schema: z.coerce.number().pipe(z.int32()) });
}

function viewOf({ project, number, question, dueOn, answer, answeredAt }: Request) {
  return { project: project.code, number, question, dueOn, answer, answeredAt };
}

@Controller()
@SignedIn()
export class RequestsController {
  constructor(private readonly requests: Requests) {}

  @Get('overdue')
  async overdue() {
    return (await this.requests.overdue()).map(viewOf);
  }

  @Get('projects/:code/requests')
  async list(@Code() code: string) {
    return (await this.requests.of(code)).map(viewOf);
  }

  @Post('projects/:code/requests')
  @Requires('raise')
  async raise(
    @Code() code: string,
    @Body({ schema: newRequest }) body: z.output<typeof newRequest>,
  ) {
    return viewOf(await this.requests.raise(code, body.question, body.dueOn));
  }

  @Put('projects/:code/requests/:number/answer')
  @Requires('answer')
  async answer(
    @Code() code: string,
    @RequestNumber() number: number,
    @Body({ schema: newAnswer }) body: z.output<typeof newAnswer>,
  ) {
    return viewOf(await this.requests.answer(code, number, body.answer));
  }
}
