import { call } from '../api/client';
import { finished, save } from '../api/files';
import { t } from '../i18n/language.svelte';
import { session } from '../session.svelte';
import { complain, tell } from '../ui/notices.svelte';

/** Writes a backup as one file, where the user says. */
export async function saveElsewhere(): Promise<void> {
  if (!session.inWindow) return save(await finished(call('backup/download', {})));
  const { path, caution, sameDisk } = await call('backup/save', {});
  if (caution) complain(caution);
  else if (sameDisk) complain(t().backups.sameDisk(path));
  else if (path) tell(t().documents.savedTo(path));
}
