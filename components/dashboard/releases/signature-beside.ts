/** As much as an upload takes. */
const MOST_BYTES = 4096;

/** The text of the `<name>.sig` among `files`. A binary signature is no use to an updater. */
export async function signatureBeside(file: File, files: File[]): Promise<string | undefined> {
  const beside = files.find(({ name }) => name === `${file.name}.sig`);
  if (!beside || beside.size > MOST_BYTES) return undefined;
  const text = (await beside.text().catch(() => '')).trim();
  return /^[ -~\s]+$/.test(text) ? text : undefined;
}
