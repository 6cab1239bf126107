import { Module } from '@nestjs/common';

/** What the test asks for. */
export class Settings {
  declare readonly platform: 'fastify' | 'express';
  declare readonly setUp: 'forRoot' | 'forRootAsync';
  declare readonly port: number;
  declare readonly runtimeUrl: string;
  declare readonly ownerUrl: string;
  /** Each tenant's provider, by slug. */
  declare readonly issuers: Record<string, string>;
}

export const settings: Settings = JSON.parse(process.env.SETTINGS ?? '');

@Module({ providers: [{ provide: Settings, useValue: settings }], exports: [Settings] })
export class SettingsModule {}
