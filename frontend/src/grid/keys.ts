import type { GridState } from './state.svelte';

const arrows: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};
const pageRows = 15;

/** Acts on a key that moves the selection or changes what is selected, as Excel would, and says whether it was one. */
export function navigate(state: GridState, event: KeyboardEvent): boolean {
  const { key, shiftKey: extend } = event;
  const control = event.ctrlKey || event.metaKey;
  const arrow = arrows[key];
  if (event.altKey) return false;
  if (arrow) state[control ? 'jump' : 'move'](...arrow, extend);
  else if (key === 'Tab') return state.tab(extend ? -1 : 1);
  else if (key === 'Enter') state.enter(extend ? -1 : 1);
  else if (key === 'Home' || key === 'End') {
    const step = key === 'End' ? 1 : -1;
    state.jump(control ? step : 0, step, extend);
  } else if (!control && (key === 'PageDown' || key === 'PageUp')) {
    state.move(key === 'PageDown' ? pageRows : -pageRows, 0, extend);
  } else if (key === 'Delete' || key === 'Backspace') state.fillWith(() => '');
  else return control && command(state, key.toLowerCase());
  return true;
}

function command(state: GridState, letter: string): boolean {
  if (letter === 'a') {
    state.select({ row: 0, column: 0 });
    state.jump(1, 1, true);
  } else if (letter === 'd') state.fill('down');
  else if (letter === 'r') state.fill('right');
  else return false;
  return true;
}

/** Whether a key ends the typing in a cell. */
export function endsTyping(state: GridState, { key }: KeyboardEvent): boolean {
  return key === 'Enter' || key === 'Tab' || (state.mode === 'overwrite' && key in arrows);
}
