// The core of every public function that gives a verdict on a license file.
import { messageOf } from '../platform/errors';
import { refuse, type Verdict } from '../verdict';
import { faultOf, misconfigured } from './file-error';

/** Runs checks of the app's own options, whose faults are no fault of the file's. */
export function checkSetup<Checked>(check: () => Checked): Checked {
  try {
    return check();
  } catch (error) {
    throw misconfigured(messageOf(error));
  }
}

/** Gives the verdict that `judge` reaches, or a refusal for whatever stopped it. It never throws. */
export async function checkFile(judge: () => Promise<Verdict>): Promise<Verdict> {
  try {
    return await judge();
  } catch (error) {
    const fault = faultOf(error);
    return refuse(fault, fault.code === 'MISCONFIGURED' ? 'none' : 'file');
  }
}
