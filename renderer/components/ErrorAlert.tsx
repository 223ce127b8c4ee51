import { Alert, List, ScrollArea, Text } from '@mantine/core';
import { IconAlertCircle } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { detailsToShow } from '../../core/model/unusable-values.ts';
import { formatCount } from '../../core/model/values/text.ts';

const MAX_LISTED = 500;

export function ErrorAlert({ error }: { error: Error | null }): ReactElement | null {
  if (!error) return null;
  const details = detailsToShow(error);
  return (
    <Alert color="red" icon={<IconAlertCircle size={18} />} flex="none">
      <Text size="sm" fw={500}>
        {error.message}
      </Text>
      {details.length > 0 && (
        <ScrollArea.Autosize mah={280} mt={6} type="auto">
          <List size="sm" spacing={2}>
            {details.slice(0, MAX_LISTED).map((line, at) => (
              <List.Item key={at}>{line}</List.Item>
            ))}
            {details.length > MAX_LISTED && (
              <List.Item>and {formatCount(details.length - MAX_LISTED)} more</List.Item>
            )}
          </List>
        </ScrollArea.Autosize>
      )}
    </Alert>
  );
}
