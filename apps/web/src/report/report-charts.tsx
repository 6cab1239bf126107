import { BarChart, LineChart } from '@mantine/charts';
import { SimpleGrid } from '@mantine/core';
import type { Report } from '../api/shapes';
import { shortDay } from '../time/days';
import { durationInWords } from '../time/duration';
import { ChartFrame } from './chart-frame';
import { downtimeByLine } from './downtime-by-line';

const STOPS = [{ name: 'stops', label: 'Stops', color: 'indigo.6' }];
const RESPONSES = [
  { name: 'toAcknowledge', label: 'To acknowledge', color: 'teal.6' },
  { name: 'toResume', label: 'To resume', color: 'grape.5' },
];

const BY_DAY = {
  dataKey: 'day',
  textColor: 'var(--mantine-color-dimmed)',
  xAxisProps: { minTickGap: 24 },
  // Each chart is one labelled image, and the tables are what a keyboard goes through.
  accessibilityLayer: false,
};
const IN_MINUTES = {
  valueFormatter: (minutes: number) => durationInWords(minutes * 60),
  yAxisProps: { width: 40, tickFormatter: (minutes: number) => minutes.toLocaleString() },
};

const inMinutes = (seconds: number | null) => (seconds === null ? null : seconds / 60);

export function ReportCharts({ report }: { report: Report }) {
  const { total, lines } = report;
  const downtime = downtimeByLine(report);
  const days = report.days.map((figures) => ({
    day: shortDay(figures.day),
    stops: figures.stops,
    toAcknowledge: inMinutes(figures.meanSecondsToAcknowledge),
    toResume: inMinutes(figures.meanSecondsToResume),
  }));
  const mostStops = Math.max(...days.map(({ stops }) => stops));

  return (
    <>
      <ChartFrame
        title="Downtime by day"
        description="Minutes stopped, stacked by line."
        summary={`${durationInWords(total.downtimeSeconds)} in all, most of all on ${lines[0]?.name ?? 'no line'}.`}
        legend={downtime.series}
      >
        <BarChart
          h={240}
          type="stacked"
          maxBarWidth={48}
          {...BY_DAY}
          {...IN_MINUTES}
          {...downtime}
        />
      </ChartFrame>

      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="lg">
        <ChartFrame
          title="Stops per day"
          description="Counted on the day they began."
          summary={`${total.stops} in all, and at most ${mostStops} on one day.`}
          legend={STOPS}
        >
          <BarChart
            h={200}
            data={days}
            series={STOPS}
            maxBarWidth={48}
            yAxisProps={{ width: 40, allowDecimals: false }}
            {...BY_DAY}
          />
        </ChartFrame>

        <ChartFrame
          title="Response times"
          description="Mean minutes from the stop, by day."
          summary="The mean time to acknowledge and to resume, for each day with a stop."
          legend={RESPONSES}
        >
          <LineChart
            h={200}
            data={days}
            series={RESPONSES}
            curveType="linear"
            dotProps={{ r: days.length > 45 ? 1 : 2.5 }}
            {...BY_DAY}
            {...IN_MINUTES}
          />
        </ChartFrame>
      </SimpleGrid>
    </>
  );
}
