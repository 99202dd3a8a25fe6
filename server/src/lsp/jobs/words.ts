/** Apart from the jobs, so that the main thread loads no engine to say it. */
export const WORKING = 'analysing…';
