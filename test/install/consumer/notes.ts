import { EntityManager } from '@mikro-orm/postgresql';
import { Injectable } from '@nestjs/common';
import { tenantOwned } from '@partywall/tenancy';

export class Note {
  readonly id: string = crypto.randomUUID();

  constructor(readonly text: string) {}
}

export const noteMapping = tenantOwned<Note>({
  class: Note,
  tableName: 'notes',
  properties: { id: { type: 'uuid', primary: true }, text: { type: 'text', unique: true } },
});

@Injectable()
export class Notes {
  constructor(private readonly em: EntityManager) {}

  async add(text: string): Promise<{ id: string }> {
    const note = new Note(text);
    await this.em.persist(note).flush();
    return { id: note.id };
  }

  async texts(): Promise<string[]> {
    return (await this.em.findAll(Note)).map(({ text }) => text);
  }

  /** Past the ORM's filter, where only PostgreSQL keeps tenants apart. */
  async textsBySql(): Promise<string[]> {
    const rows = await this.em.execute<{ text: string }[]>('select text from notebook.notes');
    return rows.map(({ text }) => text);
  }
}
