import { call } from '../api/client';
import { finished, save } from '../api/files';
import type { Input } from '../api/types';

/** The job file whose dialog is open. */
export const arriving = $state<{ input?: Input }>({});

export function isJobFile(input: Input): boolean {
  return input.name.toLowerCase().endsWith('.tankjob');
}

export async function sendJob(job: number): Promise<void> {
  await save(await finished(call('exchange/send', { job })));
}
