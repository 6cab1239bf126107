import { Module } from '@nestjs/common';
import { declarePermissions } from '../roles/permission-catalogue.js';
import { TenantsModule } from '../tenants/tenants.module.js';
import { CustomDomains } from './custom-domains.js';
import { DnsProofs } from './dns-proofs.js';
import { CertificatesController, DomainsController } from './domains.controller.js';
import { ProfileController } from './profile.controller.js';
import { Profile } from './profile.js';

@Module({
  imports: [TenantsModule],
  controllers: [ProfileController, DomainsController, CertificatesController],
  providers: [
    Profile,
    CustomDomains,
    DnsProofs,
    declarePermissions({
      name: 'organisation:manage',
      description: "Change the organisation's name, addresses, time zone and look",
    }),
  ],
})
export class AddressesModule {}
