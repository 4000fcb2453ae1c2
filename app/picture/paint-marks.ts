/** Copies the marks that lie over a picture onto its canvas, as they look on the page. */
export function paintMarks(context: CanvasRenderingContext2D, picture: Element): void {
  const frame = picture.getBoundingClientRect();
  for (const mark of picture.querySelectorAll('[data-ink]')) {
    const style = getComputedStyle(mark);
    context.save();
    if (mark instanceof SVGPathElement) {
      Object.assign(context, { strokeStyle: style.stroke, lineWidth: parseFloat(style.strokeWidth), lineCap: 'round' });
      context.stroke(new Path2D(mark.getAttribute('d') ?? ''));
    } else {
      const { left, top, width, height } = mark.getBoundingClientRect();
      const [x, y] = [left - frame.left, top - frame.top];
      const radius = style.borderTopLeftRadius;
      context.beginPath();
      context.roundRect(x, y, width, height, radius.endsWith('%') ? width / 2 : parseFloat(radius));
      Object.assign(context, { fillStyle: style.backgroundColor, strokeStyle: style.borderTopColor });
      context.lineWidth = parseFloat(style.borderTopWidth);
      context.fill();
      context.stroke();
      context.clip();
      const font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
      Object.assign(context, { font, fillStyle: style.color, textBaseline: 'middle' });
      context.fillText(mark.textContent, x + parseFloat(style.paddingLeft) + 1, y + height / 2 + 1);
    }
    context.restore();
  }
}
