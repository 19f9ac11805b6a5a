// An edit sends only what its author changed. A form that has been open for an hour then cannot
// undo a renewal made meanwhile, and saving it moves no expiry to the end of its day.

/** The form entry that names each field that was left alone. */
export const UNCHANGED = '$unchanged';

/** The form as it was rendered, whatever has been typed into it since. */
export function pristineData(form: HTMLFormElement): FormData {
  const copy = form.cloneNode(true) as HTMLFormElement;
  copy.reset();
  return new FormData(copy);
}

export function markUnchanged(data: FormData, before: FormData): void {
  for (const name of new Set(data.keys())) {
    const same = JSON.stringify(data.getAll(name)) === JSON.stringify(before.getAll(name));
    if (same) data.append(UNCHANGED, name);
  }
}
