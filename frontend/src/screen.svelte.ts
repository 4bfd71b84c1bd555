/** What the window shows. It lives in the address's fragment, so that a reload stays where it was. */
export const screen = $state({ path: location.hash.slice(1) });

addEventListener('hashchange', () => (screen.path = location.hash.slice(1)));

export function go(path: string): void {
  location.hash = screen.path = path;
}

export function openJob(id: number): void {
  go(`job/${id}`);
}
