import { workbookOf } from '../exchange/support.ts';

/** Has a running service inspect a workbook, which takes a thread within one of its threads. Gives the answer. */
export async function sendWorkbook(appUrl: string) {
  const body = new FormData();
  const workbook = await workbookOf({
    Employers: [
      ['Tax Year', 'EIN', 'Name', 'Form Type'],
      [2025, '62-0000001', 'Ashford', 'C'],
    ],
  });
  body.append('book', new Blob([workbook]));
  body.append('input', JSON.stringify({ file: { name: 'a.xlsx', content: { $file: 'book' } } }));
  return (await fetch(new URL('api/import.inspect', appUrl), { method: 'POST', body })).text();
}
