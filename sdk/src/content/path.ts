/** What the SDK's own files in a content folder start with. */
export const RESERVED_NAME = '.licet-content';

const LONGEST_NAME_BYTES = 255;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

function nameFault(name: string): string | undefined {
  if (name === '..') return 'A path cannot hold "..".';
  if (name === '' || name === '.') return 'Name each folder and the file, as in config/app.json.';
  if (/[. ]$/.test(name)) return 'Windows drops a dot or a space at the end of a name.';
  if (WINDOWS_DEVICE.test(name)) return `On Windows, ${name} is a device and not a file.`;
  if (name.toLowerCase().startsWith(RESERVED_NAME))
    return `Names that start with ${RESERVED_NAME} are the SDK's own.`;
  if (new TextEncoder().encode(name).length > LONGEST_NAME_BYTES)
    return `Use at most ${LONGEST_NAME_BYTES} bytes for each name.`;
  return undefined;
}

/** Why `path` does not name one file inside a folder on every system, or `undefined` if it does. */
export function contentPathFault(path: string): string | undefined {
  if (/^([/\\]|[a-z]:)/i.test(path)) return 'Use a relative path, such as config/app.json.';
  if (path.includes('\\')) return 'Use / between folders, also for Windows.';
  if (/[\p{Cc}<>:"|?*]/u.test(path))
    return 'A path cannot hold any of < > : " | ? * or a control character.';
  return path.split('/').map(nameFault).find(Boolean);
}
