import { call } from '../api/client';
import type { EditionOffer } from '../api/types';

/** The editions that give certificates. */
export async function certifiedEditions(): Promise<EditionOffer[]> {
  return (await call('offer', {})).editions.filter(({ ticket }) => !ticket);
}

/** The first edition of each kind. */
export function kindsOf(editions: EditionOffer[]): EditionOffer[] {
  return editions.filter(({ kind }, i) => editions.findIndex((edition) => edition.kind === kind) === i);
}
