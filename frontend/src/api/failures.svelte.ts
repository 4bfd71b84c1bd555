/** Counts the calls that damage in the archive has stopped, so that the screen can offer the mend. */
export const failures = $state({ damaged: 0 });
