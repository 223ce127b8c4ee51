import { readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readErrorFile } from '../../forms/air/error-file.ts';
import { readSchemaPackage } from '../../forms/air/schema.ts';
import { openTown, workbookOf } from '../exchange/support.ts';
import { errorFile } from '../filing/office.ts';
import { refusalOf, uploadOf } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';
import { schemaFiles } from './sound-files.ts';

/** Declares `&word;`, `&file;` for a file that holds `content`, and `&many9;`, which is a billion words. */
function doctype(content = 'EXPANDED') {
  const path = join(scratchFolder(), 'private.txt');
  writeFileSync(path, content);
  const many = Array.from({ length: 9 }, (_, at) => `<!ENTITY many${at + 1} "${`&many${at};`.repeat(10)}">`);
  return `<!DOCTYPE a [<!ENTITY word "EXPANDED"><!ENTITY file SYSTEM "${pathToFileURL(path).href}"><!ENTITY many0 "EXPANDED">${many.join('')}]>`;
}
const ENTITIES = ['&word;', '&file;', '&many9;'];
const declared = (xml: string) => xml.replace('?>', `?>${doctype()}`);

test.for(ENTITIES)('%s is not expanded in an AIR file, an error file or a workbook', async (entity) => {
  const { importing, households } = await openTown();
  const air = `<?xml version="1.0"?><Form109495CTransmittalUpstream><Form1094CUpstreamDetail>${entity}`;
  expect(await refusalOf(importing(declared(air), { layout: 'air-xml' }))).toContain('DOCTYPE');

  const errors = await readErrorFile('errors.xml', declared(errorFile({ code: 'AIRSH', text: entity })));
  expect(errors.errors.map(({ text }) => text)).toEqual([entity]);

  const sheet = [
    ['SSN', 'First Name', 'Last Name', 'Line 14 All'],
    ['410-12-0001', 'Iris', 'SURNAME', '1A'],
  ];
  const parts = Object.entries(unzipSync(await workbookOf({ Forms: sheet }))).map(([name, bytes]) => {
    const xml = strFromU8(bytes);
    return [name, xml.includes('SURNAME') ? strToU8(declared(xml.replace('SURNAME', entity))) : bytes];
  });
  await importing(zipSync(Object.fromEntries(parts)), { name: 'forms.xlsx', layout: 'forms' });
  expect(households().map(({ employee }) => employee.name.last)).toEqual([entity]);
});

const packageOf = (files: Record<string, Uint8Array>) => [{ name: 'schema.zip', bytes: zipSync(files) }];

test.for(ENTITIES)('a schema package that declares %s is refused', (entity) => {
  expect(() => readSchemaPackage(packageOf(schemaFiles(entity, doctype())))).toThrow('DOCTYPE');
});

test('so is one that hides its DOCTYPE in UTF-16', () => {
  const wide = Object.entries(schemaFiles('&word;', doctype())).map(([name, bytes]) => [
    name,
    Buffer.from(`\uFEFF${bytes.toString()}`, 'utf16le'),
  ]);
  expect(() => readSchemaPackage(packageOf(Object.fromEntries(wide)))).toThrow('DOCTYPE');
});

test('a schema cannot import a file from outside its package', () => {
  const { 'EXT/types.xsd': types, ...rest } = schemaFiles();
  const outside = join(scratchFolder(), 'outside.xsd');
  writeFileSync(outside, types);
  const entries = Object.entries(rest).map(([name, bytes]) => [
    name,
    strToU8(strFromU8(bytes).replace('../EXT/types.xsd', outside)),
  ]);
  expect(() => readSchemaPackage(packageOf({ ...Object.fromEntries(entries), 'types.xsd': types }))).toThrow(
    'incomplete',
  );
});

test('folders named inside a zip are dropped', () => {
  const [entry, types] = Object.entries(schemaFiles());
  const { zip } = readSchemaPackage(
    packageOf({ [`../../${entry![0]}`]: entry![1], 'C:\\..\\types.xsd': types![1] }),
  );
  expect(Object.keys(unzipSync(zip))).toEqual([
    'IRS-Form1094-1095CTransmitterUpstreamMessage.xsd',
    'types.xsd',
  ]);
});

test.for([
  '../../up.csv',
  '/root.csv',
  '..\\..\\up.csv',
  'C:up.csv',
  '..',
  'nul\0.csv',
  'two\nlines.csv',
  `${'é'.repeat(250)}.csv`,
])('the bad rows of a file named %j stay in their folder', async (name) => {
  const { desk } = await openTown();
  const parent = scratchFolder();
  const folder = join(parent, 'a', 'b');
  const files = [{ ...uploadOf(name, 'SSN,W-2 Box 1\n410120001,much\n'), layout: 'wages' }];
  const { saved } = await desk.call('import.run', {
    files,
    taxYear: 2025,
    skipBadRows: true,
    badRowsFolder: folder,
  });
  expect(saved.map(({ path }) => dirname(path))).toEqual([folder]);
  expect(saved[0]!.name).toMatch(/^[^\p{Cc}\\:]+$/u);
  expect(readdirSync(parent, { recursive: true })).toHaveLength(3);
});
