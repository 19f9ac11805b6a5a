import type { Endpoint } from '@/lib/api/endpoint';
import { COMPOSER } from './composer/routes';
import { ELECTRON } from './electron/routes';
import { NPM } from './npm/routes';
import { OCI } from './oci/routes';
import { PYPI } from './pypi/routes';
import { DOWNLOADS } from './releases/downloads';
import { SPARKLE } from './sparkle/routes';
import { TAURI } from './tauri/routes';
import { WORDPRESS } from './wordpress/routes';

const REGISTRIES = [...NPM, ...PYPI, ...COMPOSER, ...OCI];
const FEEDS = [...ELECTRON, ...TAURI, ...SPARKLE, ...WORDPRESS];

/** Routed, but not in the OpenAPI document: these contracts are other systems'. */
export const DELIVERY_ENDPOINTS: Endpoint[] = [...DOWNLOADS, ...REGISTRIES, ...FEEDS];
