import { emitEvent } from '@/lib/api/transaction';
import type { Operation } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import { conflict, refused } from '@/lib/api/errors';
import type { Happening } from '@/lib/api/event-types';
import { operation, type NoFields } from '@/lib/api/operation';
import { loadLicenseSnapshot } from '@/lib/licensing/model/snapshot';
import { findLicense } from '@/lib/licensing/model/find-license';
import { evaluateLicense } from '@/lib/licensing/model/status';
import type { DeviceState } from '@/lib/platform/generated/enums';
import type { z } from 'zod';
import { deviceSchema, readDevice, type PresentedDevice } from './read-devices';
import { withStaffAdvice } from './staff-advice';
import { freeSeats } from './seats';
import { takeSeat } from './take-seat';

interface DeviceAction {
  verb: string;
  /** The past tense, for the audit event. */
  done: Happening<'device'>;
  summary: string;
  from: DeviceState[];
  apply(ctx: Context, device: PresentedDevice): Promise<unknown>;
}

type DeviceOperation = Operation<
  { id: string; device_id: string },
  NoFields,
  NoFields,
  z.output<typeof deviceSchema>
>;

/** Something that staff do to one device, under its license's lock. */
function deviceAction({ verb, done, summary, from, apply }: DeviceAction): DeviceOperation {
  return operation({
    id: `${verb}LicenseDevice`,
    route: `POST /licenses/{id}/devices/{device_id}/${verb as 'verb'}`,
    summary,
    scope: 'device:write',
    output: deviceSchema,
    async handle(ctx, { params }) {
      const { id: license_id, product_id } = await findLicense(ctx, params.id);
      const device = await readDevice(ctx, { id: params.device_id, license_id });
      if (!from.includes(device.status))
        throw conflict(`This device cannot be ${done}: its status is ${device.status}.`);
      await apply(ctx, device).catch(withStaffAdvice);
      await emitEvent(ctx, `device.${done}`, { id: device.id, license_id, product_id });
      return readDevice(ctx, device);
    },
    replay: readDevice,
  });
}

export const resetLicenseDevice = deviceAction({
  verb: 'reset',
  done: 'reset',
  summary: "Free a device's seat. It comes back only through activate",
  from: ['active', 'expired'],
  apply: (ctx, { id, license_id }) => freeSeats(ctx, { id, license_id }, 'reset'),
});

export const blacklistLicenseDevice = deviceAction({
  verb: 'blacklist',
  done: 'blacklisted',
  summary: "Free a device's seat, and refuse it from now on",
  from: ['active', 'expired', 'pending', 'rejected', 'deactivated', 'reset'],
  apply: (ctx, { id, license_id }) => freeSeats(ctx, { id, license_id }, 'blacklisted'),
});

export const unblacklistLicenseDevice = deviceAction({
  verb: 'unblacklist',
  done: 'unblacklisted',
  summary: 'Let a blacklisted device activate again',
  from: ['blacklisted'],
  apply: (ctx, { id }) => ctx.db.device.update({ where: { id }, data: { state: 'reset' } }),
});

export const confirmLicenseDevice = deviceAction({
  verb: 'confirm',
  done: 'confirmed',
  summary: 'Give a waiting device a seat',
  from: ['pending'],
  async apply(ctx, device) {
    const snapshot = await loadLicenseSnapshot(ctx, device.license_id);
    const now = new Date();
    const evaluation = evaluateLicense(snapshot.license, snapshot.policy, now);
    if (!evaluation.valid) throw refused(evaluation);
    await takeSeat(ctx, snapshot, device, now);
  },
});

export const rejectLicenseDevice = deviceAction({
  verb: 'reject',
  done: 'rejected',
  summary: 'Turn a waiting device down. It may ask again through activate',
  from: ['pending'],
  apply: (ctx, { id }) => ctx.db.device.update({ where: { id }, data: { state: 'rejected' } }),
});
