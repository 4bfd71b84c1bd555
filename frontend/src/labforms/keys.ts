import type { Designer } from './designer.svelte';

const arrows: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function commandOf(designer: Designer, { key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): (() => void) | undefined {
  const control = ctrlKey || metaKey;
  const arrow = arrows[key];
  if (arrow && designer.chosen.length) {
    const step = control ? 0.1 : 0.5;
    return () => designer.nudge(arrow[0] * step, arrow[1] * step, shiftKey);
  }
  const plain = { delete: () => designer.remove(), escape: () => designer.show(designer.pageIndex) };
  const controlled = {
    z: () => (shiftKey ? designer.redo() : designer.undo()),
    y: () => designer.redo(),
    d: () => designer.duplicate(),
    a: () => designer.show(designer.pageIndex, [...designer.page.boxes.keys()]),
  };
  const commands: Record<string, () => void> = control ? controlled : plain;
  return commands[key.toLowerCase()];
}

/** Carries out a key, unless it is typed into something. */
export function press(designer: Designer, event: KeyboardEvent): void {
  const typing =
    event.target instanceof Element && event.target.matches('input:not([type=checkbox]), textarea, select');
  const command = typing ? undefined : commandOf(designer, event);
  if (!command) return;
  event.preventDefault();
  command();
}
