import { looksLike } from '../flat/read-flat.ts';
import type { FileLayout } from '../layout.ts';
import { looksLikeX12 } from '../x12/tokenizer.ts';
import { FLAT_LAYOUTS } from './gather.ts';
import { importCarrierFiles } from './import.ts';

function carrierLayout(facts: Pick<FileLayout, 'name' | 'title' | 'description' | 'recognizes'>): FileLayout {
  return {
    ...facts,
    kind: 'file',
    read: (file, run) =>
      importCarrierFiles([{ file, run, layout: facts.name }], (_step, done, total) =>
        run.progress(done / total),
      ),
    readTogether: importCarrierFiles,
  };
}

export const CARRIER_LAYOUTS: readonly FileLayout[] = [
  carrierLayout({
    name: '834',
    title: 'X12 834 enrollment file',
    description: 'A full roster or a file of changes, version 4010 or 5010, as it was sent to a carrier.',
    recognizes: ({ head }) => looksLikeX12(head),
  }),
  ...FLAT_LAYOUTS.map((layout) =>
    carrierLayout({
      name: layout.name,
      title: layout.title,
      description: `One record of ${layout.width} columns for each member.`,
      recognizes: ({ head }) => looksLike(layout, head),
    }),
  ),
];
