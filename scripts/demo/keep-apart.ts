/** The shell may hold the settings of a real deployment, whose data a demo must never touch. */
export function keepApartFromRealData(own: { LICET_DATA_DIR: string; PORT: string }): void {
  for (const name of Object.keys(process.env)) {
    if (/^(LICET_(?!LOG_LEVEL)|(DATABASE|SMTP)_URL$)/.test(name)) process.env[name] = '';
  }
  // A line for each request would scroll the sign-ins away.
  process.env.LICET_LOG_LEVEL ||= 'warn';
  Object.assign(process.env, own);
}
