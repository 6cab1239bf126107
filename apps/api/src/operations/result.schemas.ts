import { z } from 'zod';

export const masterKeyStatus = z
  .object({
    fingerprint: z.string().describe("Of this node's MASTER_KEY."),
    underIt: z.number().describe('Stored keys and credentials.'),
    underOthers: z.number().describe('Once there are none, SPARE_MASTER_KEYS can go.'),
  })
  .meta({ id: 'MasterKeyStatus' });
export type MasterKeyStatus = z.output<typeof masterKeyStatus>;

/** Every kind of operation, and what the operator is told when one is done. */
export const results = z.object({
  move: z
    .object({
      from: z.string(),
      to: z.string(),
      mode: z.enum(['live', 'paused']),
      rows: z.number().optional(),
      pausedMs: z.number().optional(),
    })
    .meta({
      id: 'MoveResult',
      description: 'A move that was interrupted after its switch has no figures.',
    }),
  backup: z
    .object({ backupId: z.string(), file: z.string(), rows: z.number(), bytes: z.number() })
    .meta({ id: 'BackupResult' }),
  restore: z
    .object({
      backupId: z.string(),
      takenAt: z.iso.datetime(),
      replacedBackupId: z.string().describe('The backup of what was replaced.'),
      logReplaced: z.boolean(),
    })
    .meta({ id: 'RestoreResult' }),
  restore_as_new: z
    .object({ slug: z.string(), database: z.string() })
    .meta({ id: 'SandboxResult' }),
  delete: z
    .object({
      left: z.record(z.string(), z.number()).describe('What the last scan counted.'),
      unreachable: z.array(z.string()).describe('The databases that it could not scan.'),
    })
    .meta({ id: 'DeletionResult' }),
  rotate_key: z
    .object({ generation: z.number(), secrets: z.number() })
    .meta({ id: 'KeyRotationResult' }),
  rotate_master_key: masterKeyStatus,
});

type Results = z.output<typeof results>;

export type OperationKind = keyof Results;
export type ResultOf<Kind extends OperationKind> = Results[Kind];
