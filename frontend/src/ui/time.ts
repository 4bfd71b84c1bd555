/** Prints an instant in the PC's own zone, as 2026-06-15 08:30. */
export function localTime(instant: string): string {
  const time = new Date(instant);
  const shifted = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 16).replace('T', ' ');
}

export function today(): string {
  return localTime(new Date().toISOString()).slice(0, 10);
}
