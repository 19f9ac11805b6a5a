import { database } from './database';
import { licenseOptions } from './license-options';

export const license = licenseOptions(database);
