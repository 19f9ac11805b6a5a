// What the license page can do. Each action throws a `LicetError` to say why it was not done.
import { normalizeLicenseKey } from '../core/license-key';
import type { FileClaims } from '../core/signed-formats';
import { LicenseError, verdictOnFailure } from '../engine';
import { decodeText } from '../file/decode-text';
import { isLicenseFile } from '../file/is-license-file';
import { LicetError } from '../platform/licet-error';
import { Installation } from '../session/installation';
import type { Settings } from '../session/options';
import type { Seat } from '../session/seat';
import { readSource } from '../session/source';
import { isLicensed } from '../verdict';
import { instanceOf, openSeat, type Guard } from './guard';
import { OfflineFiles } from './offline-files';

/** What the app is to give as `licenseKey` and `licenseFile` from now on. */
export interface Entered {
  licenseKey: string | null;
  licenseFile: string | null;
}

export type Save = (entered: Entered) => unknown;

const filesOf = (seat: Seat | undefined): FileClaims[] =>
  Array.isArray(seat?.state.file) ? seat.state.file : [];

export class PageActions {
  readonly offline?: OfflineFiles;
  readonly #settings: Settings;

  constructor(
    private readonly guard: Guard,
    private readonly save?: Save,
  ) {
    const settings = (this.#settings = guard.settings);
    if (save && settings.store) this.offline = new OfflineFiles(settings, settings.store);
  }

  async entered(): Promise<Entered> {
    return {
      licenseKey: (await readSource('licenseKey', this.#settings.licenseKey)) ?? null,
      licenseFile: (await readSource('licenseFile', this.#settings.licenseFile)) ?? null,
    };
  }

  /** A key or a file that is refused changes nothing, so a typing error cannot displace a license. */
  async enter(input: string): Promise<void> {
    this.#requireSave();
    const text = decodeText(input);
    const before = await this.entered();
    const held = await this.#seat();
    const heldId = held?.verdict().license?.id;
    const isFile = isLicenseFile(text);
    const seat = await this.#try(isFile ? { licenseFile: text } : { licenseKey: text });
    const verdict = await seat.check('activateLicense');
    // It has to be kept to be approved, but is not worth a license that works.
    const isWaiting = verdict.code === 'BINDING_PENDING' && !(held && isLicensed(held.verdict()));
    if (!verdict.valid && !isWaiting) throw new LicenseError(verdict);
    await this.#refuseGivenBack(seat);

    // A file and a key of one license go together: the key hears of changes, and the file outlasts outages.
    const isSame = heldId !== undefined && heldId === verdict.license?.id;
    const kept = isSame ? before : { licenseKey: null, licenseFile: null };
    const oldFiles = isSame ? [] : filesOf(held);
    try {
      await this.#keep({ ...kept, [isFile ? 'licenseFile' : 'licenseKey']: text });
    } catch (error) {
      const isInUse = seat.identity.licenseKey === held?.identity.licenseKey || isSame;
      if (seat.rules.online && !isInUse) await seat.giveBack({ once: true });
      throw error;
    }
    if (!isSame) await this.offline?.forgetDeactivation();
    for (const file of oldFiles) await this.offline?.giveBack(file);
  }

  /** Takes a seat again, after it has been freed. */
  async activate(): Promise<void> {
    const verdict = await (await this.#seat())?.check('activateLicense');
    if (!verdict || !isLicensed(verdict))
      throw new LicenseError(verdict ?? this.guard.installation.verdict);
  }

  /** The key stays unless its seat has been freed, or is of no use anyway. */
  async deactivate(): Promise<void> {
    const seat = await this.#seat();
    if (!seat) throw new LicenseError(this.guard.installation.verdict);
    const files = filesOf(seat);
    const isInUse = isLicensed(seat.verdict()) && !files.some(({ activation }) => activation);
    const failure = seat.rules.online ? await seat.giveBack() : undefined;
    if (failure && (isInUse || !this.save)) throw new LicenseError(verdictOnFailure(failure));
    if (!this.save) return;
    await this.#keep({ licenseKey: null, licenseFile: null });
    for (const file of files) await this.offline?.giveBack(file);
  }

  async request(): Promise<string> {
    if (this.offline) return this.offline.request();
    throw new LicetError(
      'MISCONFIGURED',
      'Offline activation needs the options `store` and `save`.',
    );
  }

  async #seat(): Promise<Seat | undefined> {
    await this.guard.installation.reread();
    return this.guard.installation.seat;
  }

  /** A seat for this key or file alone, with nothing to fall back on. */
  async #try(only: Pick<Settings, 'licenseKey' | 'licenseFile'>): Promise<Seat> {
    const nothing = { licenseKey: '', licenseFile: '', freeTier: undefined, store: undefined };
    const settings = { ...this.#settings, ...nothing, ...only };
    const trial = new Installation(settings, {
      device: () => instanceOf(settings),
      open: (identity) => openSeat(settings, identity, 0),
    });
    await trial.reread();
    if (trial.seat) return trial.seat;
    throw new LicenseError(trial.verdict);
  }

  async #refuseGivenBack(seat: Seat): Promise<void> {
    for (const file of filesOf(seat)) {
      if (!(await this.offline?.wasGivenBack(file))) continue;
      const message = 'This license file has been deactivated here. Make a new activation request.';
      throw new LicetError('DEVICE_NOT_ACTIVATED', message);
    }
  }

  #requireSave(): Save {
    if (this.save) return this.save;
    throw new LicetError('MISCONFIGURED', "This app's license is set in its configuration.");
  }

  /** Reads it back, since a key in the environment may outrank what has been saved. */
  async #keep(wanted: Entered): Promise<void> {
    await this.#requireSave()(wanted);
    const now = await this.entered();
    const isKept = (name: keyof Entered): boolean =>
      normalizeLicenseKey(now[name] ?? '') === normalizeLicenseKey(wanted[name] ?? '');
    if (isKept('licenseKey') && isKept('licenseFile')) return;
    const message =
      "This app's configuration names a license too, and that counts. Change it there.";
    throw new LicetError('MISCONFIGURED', message);
  }
}
