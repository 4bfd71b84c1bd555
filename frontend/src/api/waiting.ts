/** Counts the calls that await their answers, so that long work is asked after only while there may be some. */
export const waiting = { calls: 0 };
