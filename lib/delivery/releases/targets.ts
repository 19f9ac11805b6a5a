// Platforms and architectures. Every toolchain has its own words for them, and Licet keeps one each.

export interface Target {
  platform?: string | null;
  architecture?: string | null;
}

const PLATFORMS: Record<string, RegExp> = {
  windows: /^win(dows|32|64)?$/,
  macos: /^(mac|macos|osx|darwin)$/,
  linux: /^linux$/,
};

const ARCHITECTURES: Record<string, RegExp> = {
  x64: /^(x64|x86[-_]64|amd64)$/,
  arm64: /^(arm64|aarch64)$/,
  x86: /^(x86|ia32|i[36]86)$/,
  armv7: /^(arm|armv7l?|armhf)$/,
};

const EXTENSIONS: Record<string, RegExp> = {
  windows: /\.(exe|msi|msix|nsis\.zip|msi\.zip)$/,
  macos: /\.(dmg|pkg|app\.tar\.gz)$/,
  linux: /\.(appimage|appimage\.tar\.gz|deb|rpm|snap)$/,
};

/** Files that accompany another, and are never the update itself. */
export const isCompanion = (name: string): boolean =>
  /\.(blockmap|sig|asc|sha256|sha512|ya?ml)$/i.test(name);

function nameIn(names: Record<string, RegExp>, words: string[]): string | undefined {
  return Object.entries(names).find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
}

function normalized(names: Record<string, RegExp>, given?: string | null): string | undefined {
  const word = given?.toLowerCase();
  return !word || word === 'any' || word === 'universal'
    ? undefined
    : (nameIn(names, [word]) ?? word);
}

function normalizeTarget({ platform, architecture }: Target): Target {
  return {
    platform: normalized(PLATFORMS, platform),
    architecture: normalized(ARCHITECTURES, architecture),
  };
}

/** What was given, and otherwise what the file's name says. */
export function targetOf(name: string, given: Target): Target {
  const lower = name.toLowerCase();
  const words = lower.replace(/x86[-_]64/g, 'x64').split(/[^a-z\d]+/);
  return normalizeTarget({
    platform: given.platform ?? nameIn(EXTENSIONS, [lower]) ?? nameIn(PLATFORMS, words),
    architecture: given.architecture ?? nameIn(ARCHITECTURES, words),
  });
}

/** A file that names no platform or architecture suits every one. */
export function suits(file: Target & { name: string }, asked: Target): boolean {
  const { platform, architecture } = normalizeTarget(asked);
  return (
    !isCompanion(file.name) &&
    (!platform || !file.platform || file.platform === platform) &&
    (!architecture || !file.architecture || file.architecture === architecture)
  );
}
