import {
  UseGuards,
  UseInterceptors,
  Injectable,
  mixin,
  type CallHandler,
  type NestInterceptor,
} from '@nestjs/common';
import { Problem } from '@partywall/tenancy';
import { from, lastValueFrom, type Observable } from 'rxjs';
import { organisation } from '../organisation.js';
import { FEATURES, type FeatureName, type LimitName } from './catalogue.js';
import { Limits } from './limits.js';

/** Refuses a route, or a controller's routes, where the operator has switched the feature off. */
export function Feature(name: FeatureName): ClassDecorator & MethodDecorator {
  return UseGuards({
    canActivate() {
      if (organisation().plan.featuresOff.includes(name)) {
        throw new Problem(
          403,
          'feature_off',
          `${FEATURES[name]} is switched off for this organisation.`,
        );
      }
      return true;
    },
  });
}

/** Where a limit is set, runs the handler in one transaction, and undoes it if it goes past the limit. */
export function WithinLimit(name: LimitName): MethodDecorator {
  @Injectable()
  class LimitInterceptor implements NestInterceptor {
    constructor(private readonly limits: Limits) {}

    intercept(_: unknown, next: CallHandler): Observable<unknown> {
      return organisation().plan.limits[name] === undefined
        ? next.handle()
        : from(this.limits.within(name, () => lastValueFrom(next.handle())));
    }
  }

  return UseInterceptors(mixin(LimitInterceptor));
}
