// The OCI distribution protocol. Every request carries the key as Basic credentials, so no token outlives a suspension.
import { identifyCaller } from '@/lib/delivery/releases/reader';
import { json, routesOf } from '@/lib/delivery/releases/route';
import { getBlob, getManifest, listTags } from './pull';
import { addPiece, cancelUpload, finishUpload, getUpload, startUpload } from './push-blob';
import { putManifest } from './push-manifest';
import { wordError } from './repository';

const route = routesOf('oci', '/v2/{product}/{name+}', wordError);

export const OCI = [
  routesOf('oci', '/v2', wordError)('GET /', 'ping', async (exchange) => {
    exchange.headers['Docker-Distribution-API-Version'] = 'registry/2.0';
    await identifyCaller(exchange);
    return json({});
  }),
  route('GET /tags/list', 'tags', listTags),
  route('GET /manifests/{reference}', 'manifest', getManifest),
  route('PUT /manifests/{reference}', 'push_manifest', putManifest),
  route('POST /blobs/uploads/?', 'start_upload', startUpload),
  route('GET /blobs/uploads/{upload}', 'upload', getUpload),
  route('PATCH /blobs/uploads/{upload}', 'add_piece', addPiece),
  route('PUT /blobs/uploads/{upload}', 'finish_upload', finishUpload),
  route('DELETE /blobs/uploads/{upload}', 'cancel_upload', cancelUpload),
  route('GET /blobs/{digest}', 'blob', getBlob),
];
