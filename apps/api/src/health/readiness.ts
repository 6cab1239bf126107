import { Injectable } from '@nestjs/common';
import { PlatformSharedStore, TenantPlane } from '@partywall/tenancy';
import { ControlPlane } from '../database/control-plane.js';

/** Whether the default database answers, and Redis takes writes. */
@Injectable()
export class Readiness {
  #inFlight?: Promise<void>;

  constructor(
    private readonly database: TenantPlane,
    private readonly store: PlatformSharedStore,
    private readonly control: ControlPlane,
  ) {}

  /** Anyone may ask, uncounted, so callers share one check and its two connections. */
  check(): Promise<void> {
    return (this.#inFlight ??= this.#check());
  }

  #check(): Promise<void> {
    const parts = [
      this.database.ping(),
      this.control.select('select 1'),
      this.store.set('ready', '', 1000),
    ];

    // The first failure is the answer, but the other parts may still hold their connections.
    void Promise.allSettled(parts).then(() => (this.#inFlight = undefined));
    return Promise.all(parts).then(() => undefined);
  }
}
