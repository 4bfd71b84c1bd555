import { call } from '../api/client';
import type { EditionOffer, LabformDesign } from '../api/types';

/** The editions that give certificates. */
export async function certifiedEditions(): Promise<EditionOffer[]> {
  return (await call('offer', {})).editions.filter(({ ticket }) => !ticket);
}

/** The first edition of each kind, or of each that can have a type of document. */
export function kindsOf(editions: EditionOffer[], type?: LabformDesign['type']): EditionOffer[] {
  const able = editions.filter(({ calibrates }) => calibrates || type !== 'calibration');
  return able.filter(({ kind }, i) => able.findIndex((edition) => edition.kind === kind) === i);
}
