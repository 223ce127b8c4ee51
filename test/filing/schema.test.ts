import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test, type TestContext } from 'vitest';
import { newTransmitter } from '../../core/model/aca-file/transmitter.ts';
import { Speller } from '../../core/model/values/speller.ts';
import { computeReturn } from '../../core/returns/compute.ts';
import { spell1094, spell1095 } from '../../core/returns/irs-return.ts';
import { findExceptions } from '../../core/rules/checks/find-exceptions.ts';
import { transmitterProblems } from '../../core/rules/checks/transmitter-checks.ts';
import { fileWrapper, recordLine, submissionWrapper } from '../../forms/air/data-file.ts';
import { buildManifest } from '../../forms/air/manifest.ts';
import { readSchemaPackage, Schema } from '../../forms/air/schema.ts';
import { buildDocument, DECLARATION, serialize, type XmlElement } from '../../forms/air/xml.ts';
import { refusalOf, uploadOf } from '../support/desk.ts';
import { AN_ADDRESS } from '../support/records.ts';
import { sharedPath } from '../support/shared.ts';
import { anyAcaFile, anyFiler } from './arbitrary-records.ts';
import { aTransmitter, family, FORM_TYPES, openOffice, town } from './office.ts';

function packageFiles(context: TestContext, edit = (text: string) => text) {
  const folder = sharedPath(context, 'irs/xsd/ty25');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.xsd'),
  );
  return names.map((name) => ({
    name,
    bytes: new TextEncoder().encode(edit(readFileSync(join(folder, name), 'utf8'))),
  }));
}

function openSchema(context: TestContext) {
  const schema = new Schema(readSchemaPackage(packageFiles(context)).zip);
  onTestFinished(() => schema.close());
  return schema;
}

/** What the IRS rejects although its schema allows it. */
const FORBIDDEN = /#|--|[^\n -~]|<([\w:]+)[^<>]*><\/\1>|>[^<>]*'/;

test('whatever the checks let through, the IRS’s schema accepts', (context) => {
  const schema = openSchema(context);
  fc.assert(
    fc.property(anyAcaFile, (file) => {
      const computed = computeReturn(file);
      fc.pre(
        computed.forms.length > 0 &&
          findExceptions(file, computed, 12).every(({ level }) => level !== 'reject'),
      );
      const { formType, taxYear } = computed;
      const transmittal = spell1094(new Speller(), computed);
      const heading = { taxYear, scenarioId: null, corrects: null };
      const outer = fileWrapper(formType, taxYear);
      const inner = submissionWrapper(transmittal, {
        ...heading,
        formType,
        number: 1,
        formCount: 1,
        originalSubmission: null,
      });
      const record = recordLine(spell1095(new Speller(), computed.forms[0]!), {
        ...heading,
        recordId: 1,
        contactPhone: transmittal.filer.phone,
      });
      const xml = outer.start + inner.start + record + inner.end + outer.end;
      expect(schema.problems(formType, xml)).toEqual([]);
      expect(xml).not.toMatch(FORBIDDEN);
    }),
  );
});

test('any transmitter that the checks let through gives a valid manifest', async (context) => {
  const schema = openSchema(context);
  const facts = {
    taxYear: 2025,
    formType: 'C',
    kind: 'O',
    isTest: false,
    originalReceipt: null,
    season: 2026,
    at: new Date(0),
    byteSize: 1,
    formCount: 1,
    submissionCount: 1,
    checksum: '0'.repeat(64),
    fileName: '1094C_Request_BB123_20260210T120000000Z.xml',
  } as const;
  await fc.assert(
    fc.asyncProperty(anyFiler, async (details) => {
      const transmitter = { ...newTransmitter(2025), ...aTransmitter(), ...details, id: 1, taxYear: 2025 };
      fc.pre(transmitterProblems(transmitter).length === 0);
      const manifest = await buildManifest({ ...facts, transmitter });
      expect(schema.problems('manifest', manifest)).toEqual([]);
      expect(manifest).not.toMatch(FORBIDDEN);
    }),
  );
});

test('the streaming serializer writes what xmlbuilder2 writes', async () => {
  // xmlbuilder2 takes "&word;" for an entity that is already escaped. The IRS's alphabets have no semicolon.
  const value = fc.stringMatching(/^[ -:<-~]{1,20}$/);
  const tag = fc.stringMatching(/^[A-Z][a-z]{0,6}$/);
  const { element } = fc.letrec<{ element: XmlElement }>((tie) => ({
    element: fc.record(
      {
        name: tag,
        attributes: fc.dictionary(tag, fc.stringMatching(/^[\w &<>"]*$/), {
          maxKeys: 2,
          noNullPrototype: true,
        }),
        content: fc.oneof({ maxDepth: 3 }, value, fc.array(tie('element'), { minLength: 1, maxLength: 3 })),
      },
      { requiredKeys: ['name', 'content'] },
    ),
  }));
  await fc.assert(
    fc.asyncProperty(element, async (root) => {
      expect(DECLARATION + serialize(root)).toBe(await buildDocument(root, false));
    }),
  );
});

test.for(FORM_TYPES)(
  'an added schema package validates every 1095-%s file before it is saved',
  async (formType, context) => {
    const households = [family('Hale'), family('Moss', { address: { ...AN_ADDRESS, state: 'WY' } })];
    const office = await openOffice(context, [town(formType, households, { taxYear: 2026 })]);
    function add(edit: (text: string) => string) {
      const files = packageFiles(context, (source) => edit(source.replaceAll('ty25', 'ty26')));
      const zip = zipSync(Object.fromEntries(files.map((file) => [`package/${file.name}`, file.bytes])), {
        level: 1,
      });
      return office.call('schema.add', { files: [uploadOf('schemas.zip', new Uint8Array(zip))] });
    }
    expect(await add((source) => source.replaceAll('value="WY"', 'value="XX"'))).toEqual({
      taxYear: 2026,
      notes: [],
    });
    expect(await refusalOf(office.write())).toMatch(/schema for 2026.*\nMoss, Iris: Element 'USStateCd'/s);
    await add((source) => source.replace('value="[VI]"', 'value="[V]"'));
    expect(await refusalOf(office.write())).toMatch(/manifest does not fit.*VendorCd/s);
    expect(await office.call('filing.list', {})).toEqual([]);

    await add((source) => source);
    expect((await office.write({ test: true })).notes.join()).not.toContain('assumed');
    await office.call('schema.remove', { taxYear: 2026 });
    expect((await office.write()).notes.join()).toContain('assumed to equal 2025');
  },
);

test('what is not a whole schema package is refused', (context) => {
  const files = packageFiles(context);
  expect(() => readSchemaPackage([{ name: 'a.pdf', bytes: new Uint8Array(9) }])).toThrow('No ACA schema');
  expect(() => readSchemaPackage([{ name: 'a.zip', bytes: new TextEncoder().encode('PK cut off') }])).toThrow(
    'damaged',
  );
  expect(() => readSchemaPackage(files.filter((file) => !file.name.includes('CAC')))).toThrow('incomplete');
  expect(() =>
    readSchemaPackage([...files, ...packageFiles(context, (source) => source.replaceAll('ty25', 'ty24'))]),
  ).toThrow('several years');
});
