import { Module } from '@nestjs/common';
import { declarePermissions } from '../roles/permission-catalogue.js';
import { DataExport } from './data-export.js';
import { ExportController } from './export.controller.js';

@Module({
  controllers: [ExportController],
  providers: [
    DataExport,
    declarePermissions({
      name: 'data:export',
      description: "Download all of the organisation's data",
    }),
  ],
})
export class ExportModule {}
