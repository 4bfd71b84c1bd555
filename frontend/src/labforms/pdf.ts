// This module is large, and is loaded only when a background is shown. The legacy build of pdf.js runs in the older
// web views too. Its worker is imported into the page, because the window's own scheme cannot start one.
import { getDocument, type PDFDocumentProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import 'pdfjs-dist/legacy/build/pdf.worker.mjs';
import { call } from '../api/client';

/** A Chinese font that is not embedded, as WPS may leave one, needs these to find its characters. */
const cMaps = import.meta.glob<string>(
  '/node_modules/pdfjs-dist/cmaps/{Adobe-GB1-UCS2,GB-EUC-*,GBK*,UniGB-U[CT][SF][12]*}.bcmap',
  {
    query: '?url&no-inline',
    import: 'default',
    eager: true,
    exhaustive: true,
  },
);

class BundledData {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    const url = cMaps[`/node_modules/pdfjs-dist/cmaps/${filename}`];
    if (!url) throw new Error(`${filename} is not bundled`);
    return new Uint8Array(await (await fetch(url)).arrayBuffer());
  }
}

const opened = new Map<string, PDFDocumentProxy>();

async function open(digest: string): Promise<PDFDocumentProxy> {
  const { pdf } = await call('form/background', { digest });
  const data = Uint8Array.from(atob(pdf), (byte) => byte.charCodeAt(0));
  const options = { BinaryDataFactory: BundledData, useWorkerFetch: false, useWasm: false, isEvalSupported: false };
  const document = await getDocument({ data, ...options }).promise;
  opened.set(digest, document);
  return document;
}

/** Draws a page of a background, some pixels wide. */
export async function draw(digest: string, index: number, pixels: number): Promise<HTMLCanvasElement> {
  const page = await (opened.get(digest) ?? (await open(digest))).getPage(index + 1);
  const viewport = page.getViewport({ scale: pixels / page.getViewport({ scale: 1 }).width });
  const canvas = Object.assign(document.createElement('canvas'), { width: viewport.width, height: viewport.height });
  await page.render({ canvas, viewport }).promise;
  return canvas;
}
