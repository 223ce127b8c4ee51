import { fork } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, globSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { ANSWERS } from '../reading/support.ts';
import { createProgram } from '../../service/cli/program.ts';
import { interchange, IRIS, loop } from '../carriers/support.ts';
import { errorFile } from '../filing/office.ts';
import { aKeyPair, enrollments, FACTS, FIRST_COVERS, fromCarrier, TOWN } from '../outbound/support.ts';
import { commandLine } from '../support/cli.ts';
import { PROJECT_ROOT } from '../support/scratch.ts';
import { sharedPath } from '../support/shared.ts';

function everyCommand(command = createProgram().program, path = ''): [string, Command][] {
  return [
    [path, command],
    ...command.commands.flatMap((sub) => everyCommand(sub, `${path} ${sub.name()}`.trim())),
  ];
}

function helpOf(command: Command) {
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  return help;
}

const EXAMPLES = new Map(
  everyCommand().map(([path, command]) => [
    path,
    /Example:\n {2}aca-desk (.*)/.exec(helpOf(command))?.[1] ?? '',
  ]),
);

test('every command’s help has an example that uses it, and explains each argument and required option', () => {
  for (const [path, command] of everyCommand()) {
    expect(` ${EXAMPLES.get(path)}`, path).toMatch(new RegExp(`${path} ?\\S|${path}$`));
    for (const argument of command.registeredArguments) expect(argument.description, path).not.toBe('');
    const required = command.options.filter(({ mandatory }) => mandatory);
    expect(helpOf(command).match(/\(required\)/g) ?? [], path).toHaveLength(required.length);
  }
});

test('every example runs', async (context) => {
  const { folder, env } = commandLine(undefined, { ACA_DESK_NEW_PASSPHRASE: 'correct horse battery' });
  const child = fork(join(PROJECT_ROOT, 'test/support/run-commands.ts'), {
    cwd: folder,
    env,
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  onTestFinished(() => void child.kill());
  const write = (name: string, content: string | Uint8Array) => writeFileSync(join(folder, name), content);
  /** What an example makes up, and its counterpart here. */
  const standIns = new Map([
    ['/media/usb', 'usb'],
    ['--employees 2000', '--employees 20'],
    ['--show 12', '--show 2'],
    ['.pdf --year 2026', '.pdf --year 2024'],
    ['1095-C --year 2026', '1095-C --year 2024'],
    ['remove-request 5', 'remove-request 1'],
    ['--people 417', '--people 41'],
    ['set-aside 12', 'set-aside 1'],
    ['restore 12', 'restore 1'],
    ['discard 7', 'discard 1'],
  ]);
  let database = 'first.db';
  const notRun = new Set(EXAMPLES.values());

  async function run(line: string) {
    for (const [madeUp, real] of standIns) line = line.replace(madeUp, real);
    child.send(
      [...`--db ${database} ${line}`.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word),
    );
    const [{ failure }] = await once(child, 'message');
    expect.soft(failure, line).toBeUndefined();
  }

  /** The examples of these commands, in this order. */
  async function examples(...paths: string[]) {
    for (const path of paths) {
      notRun.delete(EXAMPLES.get(path)!);
      await run(EXAMPLES.get(path)!);
    }
  }
  const under = (group: string, ...names: string[]) =>
    examples(group, ...names.map((name) => `${group} ${name}`));

  await examples('demo');
  database = 'rolled.db';
  await run('demo --year 2025 --employees 100 --payroll');
  await examples('roll employer', 'roll year', 'load', 'roll', 'roll month', 'roll counts', 'drift');
  await examples('merge', 'history', 'undo');

  database = 'town.db';
  await run('demo --year 2026 --employees 50 --payroll');
  for (const layout of ['employers', 'forms', 'covered'])
    await run(`export ${layout} --year 2026 --out ${layout}.csv`);
  await examples('export', 'import', '');
  const [ssn] = /\d{3}-\d\d-\d{4}/.exec(readFileSync(join(folder, 'forms.csv'), 'utf8'))!;
  standIns.set('000-00-0000', ssn);

  write('payroll.xlsx', `Tax ID,First,Last,Status\n${ssn},Al,Ames,Retired`);
  await under('mapping', 'propose', 'save', 'list', 'show', 'remove');
  database = 'prepared.db';
  write('answers.json', JSON.stringify(ANSWERS));
  write('census.csv', `SSN,Name,Plan,Effective\n${ssn},Al Ames,PPO,1/1/2026`);
  await examples('prepare');
  database = 'town.db';
  await under('coverage', 'fill', 'show');
  await examples('derive', 'explain', 'standing', 'audit-pack', 'figures', 'report');
  await under('exceptions', 'summary', 'fix', 'check', 'reopen', 'rules');

  for (const form of ['f1095c', 'f1094c'])
    copyFileSync(sharedPath(context, `irs/blanks/${form}-2024.pdf`), join(folder, `${form}.pdf`));
  await under('blank', 'add', 'list', 'remove');
  await examples('align', 'print', 'print', 'print');
  await under(
    'furnish',
    'runs',
    'record',
    'status',
    'log',
    'reprint',
    'returned',
    'strike',
    'notice',
    'request',
    'requests',
    'remove-request',
    'consent',
    'consents',
  );

  await run('efile --year 2026 --out unsent --max-bytes 100000');
  await examples('filing discard', 'efile');
  standIns.set(
    '1094C_Request_BBBBB_20270215T140000000Z.xml',
    readdirSync(join(folder, 'air')).findLast((name) => name.startsWith('1094'))!,
  );
  write(
    'errors.xml',
    errorFile(
      { id: '1094C-27-00001234|1', status: 'Accepted with Errors' },
      { id: '1094C-27-00001234|1|1', code: '1095C-010-01' },
    ),
  );
  await under(
    'filing',
    'list',
    'receipt',
    'status',
    'ack',
    'errors',
    'save',
    'changes',
    'letter',
    'request',
    'requests',
    'spellings',
    'spell',
  );
  const schemas = sharedPath(context, 'irs/xsd/ty25');
  const as2026 = (file: string) =>
    Buffer.from(readFileSync(join(schemas, file), 'utf8').replaceAll(':ty25', ':ty26'));
  write(
    'ty2026-schemas.zip',
    zipSync(Object.fromEntries(globSync('**/*.xsd', { cwd: schemas }).map((file) => [file, as2026(file)]))),
  );
  await under('filing schema', 'add', 'list', 'remove');

  await under(
    'facts',
    'list',
    'set',
    ...[...EXAMPLES.keys()].flatMap((path) => /^facts (set .*)/.exec(path)?.[1] ?? []),
    'remove',
  );
  await under('policy', 'set', 'show');

  write('roster.edi', interchange([loop(IRIS, '20260101')]));
  write('999.edi', fromCarrier('999', 'AK1*BE*1~AK9*A*1*1*1'));
  write('dean.asc', (await aKeyPair({ date: new Date('2020-01-01') })).publicKey.armor());
  database = 'carriers.db';
  for (const [at, table] of [...TOWN, enrollments(FIRST_COVERS), FACTS].entries()) {
    write(`${at}.csv`, table);
    await run(`import ${at}.csv`);
  }
  standIns.set('member 12', 'member 1').set('dean 12 13', 'dean 1 2');
  await under(
    'carrier',
    'guides',
    'connect',
    'plan',
    'connections',
    'members',
    'member',
    'write',
    'pay',
    'ask',
    'sent',
    'read',
    'discard',
    'disconnect',
  );
  await run('import roster.edi');
  await under('carrier', 'files', 'months', 'set-aside', 'restore', 'compare', 'profiles');
  await under('carrier profile', 'show', 'copy', 'change', 'remove');

  mkdirSync(join(folder, 'usb'));
  await examples(
    'backup',
    'backups',
    'restore',
    'passphrase set',
    'passphrase recovery-key',
    'passphrase remove',
  );
  // Serving never ends, and the tests of the screens all start with it.
  expect([...notRun]).toEqual([EXAMPLES.get('serve')]);
});
