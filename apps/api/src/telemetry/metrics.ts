import { setTimeout } from 'node:timers/promises';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

/** Well within the 10 seconds that Prometheus gives a scrape. */
const GAUGE_WAIT_MS = 2000;

/** What a process counts. No label holds a tenant or anything else that a client chooses, so their number is bounded. */
export class Metrics {
  readonly registry = new Registry();

  readonly #requests = new Histogram({
    name: 'partywall_request_seconds',
    help: 'Requests, by the pattern of their route',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers: [this.registry],
  });

  readonly #jobs = new Counter({
    name: 'partywall_job_attempts_total',
    help: 'Attempts at background jobs',
    labelNames: ['job', 'outcome'],
    registers: [this.registry],
  });

  #hasProcessMetrics = false;

  /** `route` is undefined for a request that matched none, whose method may then be anything. */
  noteRequest(method: string, route: string | undefined, status: number, ms: number): void {
    this.#requests.observe(
      { method: route ? method : 'other', route: route ?? 'none', status },
      ms / 1000,
    );
  }

  noteJob(job: string, outcome: 'done' | 'retry' | 'dead'): void {
    this.#jobs.inc({ job, outcome });
  }

  /** `read` is called at each scrape. If it fails or is slow, the gauge is NaN. */
  gauge(name: string, help: string, read: () => number | Promise<number>): void {
    const gauge: Gauge = new Gauge({
      name: `partywall_${name}`,
      help,
      registers: [this.registry],
      async collect() {
        const late = setTimeout(GAUGE_WAIT_MS, NaN, { ref: false });
        gauge.set(await Promise.race([read(), late]).catch(() => NaN));
      },
    });
  }

  text(): Promise<string> {
    // These keep timers running, so a process that nobody scrapes goes without.
    if (!this.#hasProcessMetrics) {
      this.#hasProcessMetrics = true;
      collectDefaultMetrics({ register: this.registry });
    }
    return this.registry.metrics();
  }
}
