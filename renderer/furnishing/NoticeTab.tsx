import { Button, CopyButton, Paper, SimpleGrid, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatDate } from '../../core/model/values/dates.ts';
import { parseEmail } from '../../core/model/outputs/furnishing.ts';
import { orBlank } from '../../core/model/values/parsed.ts';
import { useOperation } from '../api/queries.ts';
import { save } from '../api/saves.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Section } from '../components/Screen.tsx';
import { Warnings } from '../components/Warnings.tsx';
import { SavedDate } from '../fields/dates.tsx';
import { SavedField } from '../fields/SavedField.tsx';
import { useScope } from './hooks.ts';

function CopyText({ text }: { text: string }): ReactElement {
  return (
    <CopyButton value={text}>
      {({ copied, copy }) => (
        <Button variant="default" onClick={copy}>
          {copied ? 'Copied' : 'Copy the text'}
        </Button>
      )}
    </CopyButton>
  );
}

export function NoticeTab({ stateWarnings }: { stateWarnings: readonly string[] }): ReactElement {
  const scope = useScope();
  return (
    <Loaded query={useOperation('furnishing.notice', scope)}>
      {({ email, postedOn, text, postBy, keepThrough, problems }) => (
        <Section
          title="Furnishing on request"
          description={`If you choose, a prominent notice on your website can replace delivery. Post it by ${formatDate(postBy)}, and keep it up through ${formatDate(keepThrough)}. Every form is still filed with the IRS.`}
          actions={text && <CopyText text={text} />}
        >
          <Warnings lines={email || postedOn ? [...stateWarnings, ...problems] : stateWarnings} />
          <SimpleGrid cols={2} maw={620}>
            <SavedField<string>
              label="Email address for requests"
              description={!text && 'The text to post appears once this is filled in.'}
              text={email}
              parse={orBlank(parseEmail, '')}
              onSave={(value, continues) =>
                save('furnishing.saveNotice', { ...scope, email: value, continues })
              }
            />
            <SavedDate
              label="Posted on"
              value={postedOn}
              onSave={(value, continues) =>
                save('furnishing.saveNotice', { ...scope, postedOn: value, continues })
              }
            />
          </SimpleGrid>
          {text && (
            <Paper withBorder p="md" maw={760}>
              <Text size="sm" style={{ whiteSpace: 'pre-wrap' }}>
                {text}
              </Text>
            </Paper>
          )}
        </Section>
      )}
    </Loaded>
  );
}
