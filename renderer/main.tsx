import '@fontsource-variable/inter';
import '@mantine/core/styles.css';
import '@mantine/charts/styles.css';
import '@mantine/dropzone/styles.css';
import '@mantine/notifications/styles.css';
import '@mantine/spotlight/styles.css';
import './styles.css';
import { MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { HashRouter } from 'react-router';
import { queryClient } from './api/queries.ts';
import { followKeyboard } from './keyboard/follow-keyboard.ts';
import { App } from './shell/App.tsx';
import { followDesktop } from './shell/follow-desktop.ts';
import { cssVariables, theme } from './theme.ts';

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no root element.');

followDesktop();
followKeyboard();
createRoot(root).render(
  <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
    <QueryClientProvider client={queryClient}>
      {/* A deferred navigation could move the keyboard after the clerk had put it somewhere else. */}
      <HashRouter useTransitions={false}>
        {/* Beneath dialogs, whose buttons are in the same corner. */}
        <Notifications position="bottom-right" limit={3} zIndex={150} />
        <App />
      </HashRouter>
    </QueryClientProvider>
  </MantineProvider>,
);
