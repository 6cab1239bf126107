import { Table, Text } from '@mantine/core';
import type { Report } from '../api/shapes';
import { Section } from '../shell/section';
import { shortDay } from '../time/days';
import classes from './figure-tables.module.css';
import { FIGURES, type Figures } from './figures';

/** What the charts show, as text. */
export function FigureTables({ report: { lines, days } }: { report: Report }) {
  const busyDays = days
    .filter(({ stops, downtimeSeconds }) => stops > 0 || downtimeSeconds > 0)
    .map((figures) => ({ ...figures, id: figures.day, name: shortDay(figures.day) }));

  return (
    <Section title="By line" description="The line with the most downtime comes first.">
      <FigureTable subject="Line" rows={lines} />
      <details>
        <Text component="summary" size="sm" fw={600} py={4} style={{ cursor: 'pointer' }}>
          The figures of each day
        </Text>
        <FigureTable subject="Day" rows={busyDays} />
      </details>
    </Section>
  );
}

interface FigureTableProps {
  subject: string;
  rows: (Figures & { id: string; name: string })[];
}

function FigureTable({ subject, rows }: FigureTableProps) {
  return (
    <div className={classes.frame}>
      <Table
        tabularNums
        className={classes.table}
        aria-label={`Figures by ${subject.toLowerCase()}`}
      >
        <Table.Thead>
          <Table.Tr>
            <Table.Th>{subject}</Table.Th>
            {FIGURES.map(({ label }) => (
              <Table.Th key={label}>{label}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row) => (
            <Table.Tr key={row.id}>
              <Table.Th scope="row">{row.name}</Table.Th>
              {FIGURES.map(({ label, inWords }) => (
                <Table.Td key={label} data-label={label}>
                  {inWords(row)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </div>
  );
}
