import { BarChart } from '@mantine/charts';
import { VisuallyHidden } from '@mantine/core';
import type { ReactElement } from 'react';
import type { FormType } from '../../core/model/aca-file/codes.ts';
import { inMonth, MONTHS, shortMonthName } from '../../core/model/values/months.ts';
import { formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';

const SERIES = {
  C: [
    { name: 'fullTime', label: 'Full-time', color: 'gray.5' },
    { name: 'offered', label: 'Offered', color: 'desk.5' },
    { name: 'enrolled', label: 'Enrolled', color: 'teal.7' },
  ],
  B: [
    { name: 'covered', label: 'All covered individuals', color: 'desk.5' },
    { name: 'enrolled', label: 'Employees', color: 'teal.7' },
  ],
} as const;

interface Props {
  months: ResultOf<'home.get'>['months'];
  formType: FormType;
}

/** Loaded on demand: the chart library is larger than any screen. */
export default function YearChart({ months, formType }: Props): ReactElement {
  const series = [...SERIES[formType]];
  const data = MONTHS.map((month) => ({ month: shortMonthName(month), ...inMonth(months, month) }));
  return (
    <>
      <BarChart
        aria-hidden
        accessibilityLayer={false}
        h="100%"
        data={data}
        dataKey="month"
        series={series}
        withLegend
        legendProps={{ verticalAlign: 'bottom', itemSorter: null }}
        tickLine="none"
        valueFormatter={formatCount}
        yAxisProps={{ allowDecimals: false, width: 56 }}
        barChartProps={{ barGap: 1, barCategoryGap: '16%', margin: { top: 10 } }}
      />
      <VisuallyHidden component="ul">
        {data.map((figures) => (
          <li key={figures.month}>
            {figures.month}: {series.map(({ name, label }) => `${label} ${figures[name]}`).join(', ')}
          </li>
        ))}
      </VisuallyHidden>
    </>
  );
}
