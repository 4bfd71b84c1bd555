import { call } from '../api/client';
import type { Start } from '../api/types';
import { openJob } from '../screen.svelte';

export async function startJob(start: Start): Promise<void> {
  openJob((await call('job/start', start)).id);
}
