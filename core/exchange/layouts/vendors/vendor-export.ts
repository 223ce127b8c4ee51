import { countOf } from '../../../model/values/text.ts';
import type { Layout, ExportedTable, TableLayout } from '../../layout.ts';
import type { OutputCell } from '../../tables/output-table.ts';
import type { ExportScope } from '../../export-scope.ts';

/** Counts the values that a vendor requires and that are not on file. They are never made up. */
export class Gaps {
  readonly #counts = new Map<string, number>();

  check(heading: string, cell: OutputCell | undefined): void {
    if (!cell) this.#counts.set(heading, (this.#counts.get(heading) ?? 0) + 1);
  }

  warnings(vendor: string): string[] {
    return [...this.#counts].map(
      ([heading, count]) =>
        `${vendor} requires ${heading}, which is empty in ${countOf(count, 'row')}. Fill it in before sending the file.`,
    );
  }
}

interface VendorFile extends Pick<Layout, 'accountLabel'> {
  vendor: string;
  /** The headings under which the vendor takes no empty cell. */
  required: readonly string[];
  quoteAll?: boolean;
  footer?: readonly string[];
}

/** Makes a layout's export the file that its vendor asks for. */
export function sentTo(
  layout: TableLayout,
  { vendor, required, quoteAll, footer, accountLabel }: VendorFile,
): TableLayout {
  return {
    ...layout,
    accountLabel,
    export(store, scope: ExportScope): ExportedTable {
      const table = layout.export?.(store, scope) ?? { columns: [], rows: [] };
      const checked = required.map((name) => ({
        name,
        at: table.columns.findIndex(({ heading }) => heading === name),
      }));
      const warnings: string[] = [];
      function* rows(): Generator<readonly OutputCell[]> {
        const gaps = new Gaps();
        for (const row of table.rows) {
          for (const { name, at } of checked) gaps.check(name, row[at]);
          yield row;
        }
        if (footer) yield footer;
        warnings.push(...new Set(table.warnings), ...gaps.warnings(vendor));
      }
      return { columns: table.columns, rows: rows(), warnings, csv: { quoteAll, byteOrderMark: false } };
    },
  };
}
