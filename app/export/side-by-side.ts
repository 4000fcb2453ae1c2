/** Pictures are saved at twice their size on the page. */
const SCALE = 2;

function wrapped(context: CanvasRenderingContext2D, text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && context.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** One PNG of several, each under its caption, with a note under all. */
export async function sideBySide(parts: { png: Blob; caption: string }[], note: string): Promise<Blob> {
  const images = await Promise.all(parts.map(({ png }) => createImageBitmap(png)));
  const style = getComputedStyle(document.documentElement);
  const size = SCALE * parseFloat(style.fontSize);
  const [font, pitch] = [`${size}px ${style.getPropertyValue('--serif')}`, 1.35 * size];
  const sheet = document.createElement('canvas');
  const context = sheet.getContext('2d')!;
  context.font = font;
  const each = Math.max(...images.map(({ width }) => width));
  const width = images.length * (each + size) + size;
  const captions = parts.map(({ caption }) => wrapped(context, caption, each));
  const notes = note ? wrapped(context, note, width - 2 * size) : [];
  const top = pitch * (Math.max(...captions.map(({ length }) => length)) + 0.5);
  const bottom = top + Math.max(...images.map(({ height }) => height));
  // A new size resets the context.
  Object.assign(sheet, { width, height: bottom + pitch * (notes.length + 0.5) });
  context.fillStyle = style.getPropertyValue('--paper');
  context.fillRect(0, 0, sheet.width, sheet.height);
  Object.assign(context, { font, fillStyle: style.getPropertyValue('--ink') });
  images.forEach((image, i) => {
    const left = size + i * (each + size);
    captions[i].forEach((line, row) => context.fillText(line, left, pitch * (row + 1)));
    context.drawImage(image, left, top);
    image.close();
  });
  notes.forEach((line, row) => context.fillText(line, size, bottom + pitch * (row + 1)));
  return new Promise((resolve, reject) => {
    sheet.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The browser could not make the image.'))));
  });
}
