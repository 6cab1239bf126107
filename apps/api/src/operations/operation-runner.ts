import { setTimeout } from 'node:timers/promises';
import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import { ControlPlane } from '../database/control-plane.js';
import { runBecause } from '../events/cause.js';
import { reasonOf } from '../reason-of.js';
import { operationMapping, type Operation } from './operation.mapping.js';
import { Operations } from './operations.js';
import { NOTICE_SILENCE, Run, type Procedure } from './run.js';

/** One that keeps killing its process is rolled back. */
const MAX_INTERRUPTIONS = 3;
const RETRY_MS = 1000;

/** Takes an operation as far as it will go. */
@Injectable()
export class OperationRunner implements OnModuleDestroy {
  readonly #logger = new Logger(OperationRunner.name);
  readonly #runs = new Set<Run>();

  constructor(
    private readonly control: ControlPlane,
    private readonly operations: Operations,
  ) {}

  /** Does nothing if another process has it. The lock goes with the process, however that ends. */
  attempt(id: string): Promise<void> {
    return this.control.transaction(async (em) => {
      await em.execute(
        [...NOTICE_SILENCE, 'idle_in_transaction_session_timeout = 0']
          .map((setting) => `set local ${setting}`)
          .join(';'),
      );
      const [lock] = await em.execute<{ isMine: boolean }[]>(
        `select pg_try_advisory_xact_lock(hashtextextended('operation ' || ?, 0)) as "isMine"`,
        [id],
      );
      const operation = lock?.isMine
        ? await this.control.fork().findOne(operationMapping, { id, status: 'running' })
        : null;
      const procedure = operation && this.operations.procedures.get(operation.kind);

      if (operation && procedure) {
        const { requestId, actor } = operation;
        await runBecause({ requestId, actor: () => actor }, () =>
          this.#carryOut(operation, procedure),
        );
      }
    });
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all([...this.#runs].map((run) => run.stop()));
  }

  async #carryOut(operation: Operation, procedure: Procedure): Promise<void> {
    const attempts = operation.attempts + 1;
    await this.control.fork().nativeUpdate(operationMapping, operation.id, { attempts });
    const run = new Run(this.control, { ...operation, attempts });
    const earlier =
      operation.error ??
      (attempts > MAX_INTERRUPTIONS + 1 ? 'It was interrupted too often.' : null);

    this.#runs.add(run);
    try {
      await this.#finishOrUndo(run, procedure, operation.params, earlier);
    } catch (error) {
      if (!run.isStopped) {
        this.#logger.error('An operation is stuck, and will be tried again', error, {
          operationId: run.id,
        });
        await run.disconnect();
        await setTimeout(Math.min(attempts, 15) * RETRY_MS, undefined, { ref: false });
      }
    } finally {
      this.#runs.delete(run);
      await run.disconnect();
    }
  }

  async #finishOrUndo(
    run: Run,
    procedure: Procedure,
    params: object,
    earlier: string | null,
  ): Promise<void> {
    const undo = async (error: string) => {
      await run.update({ error });
      const isUndone = await procedure.rollBack(run, params).finally(() => run.disconnect());
      if (isUndone) {
        await run.update({ status: 'failed', params: {}, finishedAt: new Date() });
      }
      return isUndone;
    };
    if (earlier !== null && (await undo(earlier))) {
      return;
    }

    let result: Operation['result'];
    try {
      result = await procedure.perform(run, params);
    } catch (error) {
      await run.disconnect();
      if (!(await undo(messageOf(error)))) {
        throw error;
      }
      this.#logger.error('An operation failed, and was rolled back', error, {
        operationId: run.id,
      });
      return;
    }

    await run.disconnect();
    await run.update({
      status: 'done',
      phase: 'done',
      progress: 100,
      error: null,
      params: {},
      result,
      finishedAt: new Date(),
    });
  }
}

function messageOf(error: unknown): string {
  return reasonOf(error)
    .replace(/:\/\/[^@\s]*@/g, '://')
    .replace(/\p{Cc}+/gu, ' ')
    .slice(0, 500);
}
