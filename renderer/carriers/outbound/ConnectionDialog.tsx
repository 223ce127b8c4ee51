import { Checkbox, FileInput, NativeSelect, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { isFlat } from '../../../core/model/carriers/carrier-guide.ts';
import { GUIDES, guideNamed } from '../../../core/model/carriers/carrier-guides.ts';
import { SETTINGS, type Setting } from '../../../core/model/carriers/connections.ts';
import { keysOf } from '../../../core/model/keys.ts';
import { save } from '../../api/saves.ts';
import { FormDialog } from '../../components/FormDialog.tsx';
import { useEmployer } from '../../shell/workspace.tsx';
import { textsOf, useDraft, type ListedConnection } from './draft.ts';
import { asLabel, connectionLabel, hintFor } from './labels.ts';

const SETTING_KEYS = keysOf(SETTINGS);
const GUIDE_OPTIONS = GUIDES.map(({ name, title }) => ({ value: name, label: title }));

interface Props {
  known?: ListedConnection | undefined;
  onSaved?: () => void;
  onClose: () => void;
}

export function ConnectionDialog({ known, onSaved, onClose }: Props): ReactElement {
  const { ein, name: employer } = useEmployer();
  const [head, headBox] = useDraft({ name: known?.name ?? '', guide: known?.guide ?? 'generic' });
  const [settings, box] = useDraft(textsOf(SETTING_KEYS, (key) => known?.typed[key]));
  const [keyFile, setKeyFile] = useState<File | null>(null);
  const [dropsKey, setDropsKey] = useState(false);
  const guide = guideNamed(head.guide);
  const usual: Partial<Record<Setting, string>> = {
    senderId: guide.settings.senderId ? '' : ein,
    fileName: guide.settings.fileName ? '' : 'From the sponsor’s name',
    sponsorName: employer,
    ...guide.defaults,
  };

  async function submit(): Promise<void> {
    const key = keyFile ? { name: keyFile.name, content: keyFile } : dropsKey ? null : undefined;
    await save('carrier.connect', {
      ein,
      connection: head.name || guide.name,
      guide: guide.name,
      isNew: !known,
      settings,
      key,
    });
    onClose();
    onSaved?.();
  }

  return (
    <FormDialog
      title={known ? connectionLabel(known) : 'Add a connection'}
      submitLabel="Save"
      size={720}
      onSubmit={submit}
      onClose={onClose}
    >
      <Text size="sm" c="dimmed">
        Enter the IDs as the carrier gave them. An empty box uses the gray value.
        {isFlat(guide) && ' A flat file needs no sender, receiver or tax ID; a payment or an inquiry does.'}
      </Text>
      <SimpleGrid cols={2} verticalSpacing="xs">
        <NativeSelect label="Carrier" data={GUIDE_OPTIONS} data-autofocus {...headBox('guide')} />
        <TextInput
          label="Connection name"
          placeholder={guide.name}
          description={!known && 'Needed only for a second one to the same carrier'}
          disabled={known !== undefined}
          {...headBox('name')}
        />
        {SETTING_KEYS.filter((key) => key !== 'changesPolicy' || guide.settings.changesPolicy).map((key) => (
          <TextInput
            key={key}
            label={asLabel(SETTINGS[key])}
            placeholder={usual[key]}
            description={hintFor(guide.settings[key])}
            {...box(key)}
          />
        ))}
        <FileInput
          label="The carrier’s PGP public key"
          placeholder={known?.fingerprint ? 'Keep the key on file' : 'Choose a key file'}
          description={
            guide.needsKey ? 'This carrier takes only encrypted files' : 'With a key, every file is encrypted'
          }
          fileInputProps={{ 'aria-label': 'Key file' }}
          value={keyFile}
          onChange={setKeyFile}
        />
      </SimpleGrid>
      {known?.fingerprint && (
        <Checkbox
          label="Remove the key"
          checked={dropsKey}
          onChange={({ target }) => setDropsKey(target.checked)}
        />
      )}
    </FormDialog>
  );
}
