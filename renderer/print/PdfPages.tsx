import { Loader, Stack, VisuallyHidden } from '@mantine/core';
import type { PDFDocumentLoadingTask, PDFPageProxy } from 'pdfjs-dist';
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';
import { useEffect, useState, type ReactElement } from 'react';
import { ErrorAlert } from '../components/ErrorAlert.tsx';
import classes from './print.module.css';

interface Picture {
  url: string;
  text: string;
  isPortrait: boolean;
}

const PIXELS_PER_POINT = 2.5;

async function pictureOf(page: PDFPageProxy): Promise<Picture> {
  const viewport = page.getViewport({ scale: PIXELS_PER_POINT });
  const { width, height } = viewport;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  await page.render({ canvas, viewport }).promise;
  const { items } = await page.getTextContent();
  const text = items.map((item) => ('str' in item ? item.str : '')).join(' ');
  return { url: canvas.toDataURL(), text, isPortrait: height > width };
}

let reader: ReturnType<typeof startReader> | undefined;

/** pdf.js is large, so it is fetched when the first preview is shown. One worker serves them all. */
async function startReader(): Promise<(bytes: Uint8Array) => PDFDocumentLoadingTask> {
  const { getDocument, GlobalWorkerOptions, PDFWorker } = await import('pdfjs-dist/legacy/build/pdf.mjs');
  GlobalWorkerOptions.workerSrc = workerUrl;
  const worker = new PDFWorker();
  return (bytes) => getDocument({ data: bytes.slice(), worker, verbosity: 0 });
}

async function picturesOf(bytes: Uint8Array): Promise<Picture[]> {
  const task = (await (reader ??= startReader()))(bytes);
  try {
    const pdf = await task.promise;
    const pictures = [];
    for (let number = 1; number <= pdf.numPages; number++)
      pictures.push(await pictureOf(await pdf.getPage(number)));
    return pictures;
  } finally {
    await task.destroy();
  }
}

/** Every page of a short PDF. The last one stays in view until the next is ready. */
export function PdfPages({ bytes }: { bytes: Uint8Array }): ReactElement {
  const [shown, setShown] = useState<Picture[] | Error>([]);
  useEffect(() => {
    let isCurrent = true;
    const show = (outcome: Picture[] | Error): void => {
      if (isCurrent) setShown(outcome);
    };
    picturesOf(bytes).then(show, () =>
      show(new Error('The preview could not be drawn. Save the PDFs to see the forms.')),
    );
    return () => {
      isCurrent = false;
    };
  }, [bytes]);

  if (shown instanceof Error) return <ErrorAlert error={shown} />;
  return (
    <Stack gap="md" align="center">
      {shown.length === 0 && <Loader size="sm" my="xl" aria-label="Drawing the preview" />}
      {shown.map(({ url, text, isPortrait }, at) => (
        <figure
          key={at}
          className={classes.page}
          data-portrait={isPortrait || undefined}
          aria-label={`Page ${at + 1}`}
        >
          <img src={url} alt="" />
          <VisuallyHidden>{text}</VisuallyHidden>
        </figure>
      ))}
    </Stack>
  );
}
