import { call } from '../api/client.ts';
import { startAfresh } from '../api/connection.ts';
import { allSaved } from '../api/saves.ts';
import { notifyError } from '../components/notices.tsx';
import './lock.css';

/** The service locks only once a running job has ended, and by then the clerk may have walked away. */
function hideScreens(): () => void {
  const notice = Object.assign(document.createElement('p'), {
    role: 'status',
    textContent: 'Locking… A job that is running will finish first.',
  });
  notice.toggleAttribute('data-locking');
  document.body.append(notice);
  return () => notice.remove();
}

export function lock(): void {
  const showScreens = hideScreens();
  allSaved()
    .then(() => call('safety.lock', {}))
    .then(() => startAfresh('here'))
    .catch((error: unknown) => {
      showScreens();
      notifyError(error, 'ACA Desk was not locked');
    });
}
