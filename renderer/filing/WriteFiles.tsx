import { Button, Checkbox, Group, NumberInput, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { IRS_MAX_BYTES, USUAL_MAX_BYTES } from '../../core/model/outputs/filing.ts';
import { countOf } from '../../core/model/values/text.ts';
import { useOperation } from '../api/queries.ts';
import { useTask } from '../api/tasks.ts';
import { Disclosure } from '../components/Disclosure.tsx';
import { InlineForm } from '../components/InlineForm.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { SavedFiles } from '../components/SavedFiles.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { PathInput } from '../fields/PathInput.tsx';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { useOutputFolder } from '../fields/useOutputFolder.ts';
import { useEmployer, useWorkspace } from '../shell/workspace.tsx';
import { Notes } from './parts.tsx';
import { Checks, Due } from './Plan.tsx';

const DESTINATIONS = {
  irs: { label: 'The IRS', flags: {} },
  test: { label: 'IRS test site (AATS)', flags: { test: true } },
  testCorrections: { label: 'IRS test site, corrections', flags: { test: true, corrections: true } },
  NJ: { label: 'New Jersey, residents only', flags: { state: 'NJ' } },
  RI: { label: 'Rhode Island, residents only', flags: { state: 'RI' } },
} as const;
type Destination = keyof typeof DESTINATIONS;
const DESTINATION_CHOICES = Object.entries(DESTINATIONS).map(([value, { label }]) => ({
  value: value as Destination,
  label,
}));

const MEGABYTE = 1_000_000;
const WHOLE_NUMBER = {
  allowDecimal: false,
  allowNegative: false,
  hideControls: true,
  clampBehavior: 'blur',
} as const;

function within(typed: number | string, least: number, most: number): number | undefined {
  return typeof typed === 'number' && typed >= least && typed <= most ? typed : undefined;
}

export function WriteFiles(): ReactElement {
  const { taxYear, ein, name } = useEmployer();
  const { overview } = useWorkspace();
  const [destination, setDestination] = useState<Destination>('irs');
  const [isAlone, setAlone] = useState(false);
  const output = useOutputFolder();
  const [acceptErrors, setAcceptErrors] = useState(false);
  const [scenario, setScenario] = useState<number | string>('');
  const [season, setSeason] = useState<number | string>('');
  const [megabytes, setMegabytes] = useState<number | string>(USUAL_MAX_BYTES / MEGABYTE);

  const { flags } = DESTINATIONS[destination];
  const request = {
    ...flags,
    taxYear,
    ein: isAlone ? ein : undefined,
    season: within(season, taxYear + 1, 2099),
    scenario: 'test' in flags ? within(scenario, 1, 99) : undefined,
  };
  const query = useOperation('efile.plan', request, { keepPrevious: true });
  const task = useTask('efile.write');
  const plan = query.data;
  const employerCount = overview.employers.filter((employer) => employer.taxYear === taxYear).length;
  const isDue = plan !== undefined && plan.due.length > 0;
  const isReady =
    isDue &&
    !query.isPlaceholderData &&
    plan.transmitterProblems.length + plan.rejectCount === 0 &&
    (plan.errorCount === 0 || acceptErrors);
  const maxBytes = (within(megabytes, 1, IRS_MAX_BYTES / MEGABYTE) ?? USUAL_MAX_BYTES / MEGABYTE) * MEGABYTE;

  const choices = (
    <>
      {employerCount > 1 && (
        <ChoiceSelect
          aria-label="Employers"
          maw={260}
          value={isAlone}
          onChoose={setAlone}
          choices={[
            { value: false, label: `Every employer of ${taxYear} (${employerCount})` },
            { value: true, label: `Only ${name}` },
          ]}
        />
      )}
      <ChoiceSelect
        aria-label="Files for"
        leftSection="For"
        leftSectionWidth={40}
        value={destination}
        onChoose={(chosen) => {
          setDestination(chosen);
          if (!task.isRunning) task.reset();
        }}
        choices={DESTINATION_CHOICES}
      />
    </>
  );
  return (
    <Section
      title="Due now"
      description="ACA Desk works out whether an original, a correction or a replacement is due."
      actions={choices}
    >
      <Loaded query={query}>
        {(loaded) => (
          <>
            <Due plan={loaded} />
            <Checks plan={loaded} />
            <Notes notes={[...loaded.notes, ...loaded.stateNotes]} />
          </>
        )}
      </Loaded>
      {isDue && plan.errorCount > 0 && plan.rejectCount === 0 && (
        <Checkbox
          label={`File with ${countOf(plan.errorCount, 'error')}, and correct later`}
          checked={acceptErrors}
          onChange={(event) => setAcceptErrors(event.currentTarget.checked)}
        />
      )}
      {isDue && (
        <InlineForm
          onSubmit={() =>
            output.saveWith((folder) => task.run({ ...request, folder, acceptErrors, maxBytes }))
          }
        >
          <Group align="flex-start" gap="sm" wrap="nowrap">
            <PathInput
              {...output.input}
              description="The files hold every SSN, so choose a private folder. Writing them sends nothing."
              flex={1}
            />
            {'test' in flags && (
              <NumberInput
                {...WHOLE_NUMBER}
                label="Scenario"
                w={80}
                min={1}
                max={99}
                value={scenario}
                onChange={setScenario}
              />
            )}
            <Button type="submit" mt={22} disabled={!isReady} loading={task.isRunning}>
              Write the files
            </Button>
          </Group>
          <Disclosure label="More options">
            <Group align="flex-start" gap="sm">
              <NumberInput
                {...WHOLE_NUMBER}
                label="Upload year"
                description="The year in which you will upload."
                w={230}
                min={taxYear + 1}
                max={2099}
                placeholder={String(plan.season)}
                value={season}
                onChange={setSeason}
              />
              <NumberInput
                {...WHOLE_NUMBER}
                label="Split at MB"
                description={`The IRS takes files of up to ${IRS_MAX_BYTES / MEGABYTE} MB.`}
                w={230}
                min={1}
                max={IRS_MAX_BYTES / MEGABYTE}
                value={megabytes}
                onChange={setMegabytes}
              />
            </Group>
          </Disclosure>
        </InlineForm>
      )}
      <TaskStatus task={task} />
      {task.result && (
        <>
          <SavedFiles files={task.result.files} />
          <Text size="sm" fw={600}>
            These have not been sent.{' '}
            {'state' in flags
              ? 'Ask the state how to upload these files.'
              : 'Open the transmission below for how to upload them.'}
          </Text>
        </>
      )}
    </Section>
  );
}
