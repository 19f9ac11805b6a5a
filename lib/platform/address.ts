import { subscribe } from 'node:diagnostics_channel';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import { settleForwardedHost } from './forwarded-host';
import { processWide } from './process-wide';
import { settings } from './settings';
import { randomToken } from './tokens';

const PEER_HEADER = 'x-licet-peer';
const peerProof = processWide('peer-proof', randomToken);

/**
 * Next hides the socket and passes on whatever X-Forwarded-For a visitor sends. So each request gets
 * its peer's address in a header, behind a value that only this process knows.
 */
export const stampPeerAddresses: () => void = processWide('peer-stamp', () => {
  subscribe('http.server.request.start', (message) => {
    const { request } = message as { request: IncomingMessage };
    request.headers[PEER_HEADER] = `${peerProof()} ${request.socket.remoteAddress}`;
    // Not `settings()`, which would keep what it read from a request that came during the start.
    settleForwardedHost(request.headers, process.env.LICET_URL);
  });
  return true;
});

/** Without the port that some proxies add, a zone, or the IPv6 wrapping of an IPv4 address. */
function plainAddress(hop: string): string | undefined {
  const address = hop
    .trim()
    .replace(/^\[(.*)\](:\d+)?$|^([\d.]+):\d+$/, '$1$3')
    .replace(/^::ffff:(?=\d+\.)|%.*$/i, '');
  return isIP(address) ? address : undefined;
}

/** The caller's address: the peer, or the hop that the outermost of `trustedProxies` reports. */
export function addressBehind(
  peer: string | undefined,
  forwardedFor: string | null | undefined,
  trustedProxies: number = settings().LICET_TRUST_PROXY,
): string | undefined {
  const hops = trustedProxies > 0 && forwardedFor ? forwardedFor.split(',') : [];
  const hop = hops[Math.max(0, hops.length - trustedProxies)] ?? peer;
  return hop === undefined ? undefined : plainAddress(hop);
}

/** The caller's address, for code that runs inside Next. */
export function clientAddress(headers: Pick<Headers, 'get'>): string | undefined {
  const [proof, peer] = headers.get(PEER_HEADER)?.split(' ') ?? [];
  return addressBehind(proof === peerProof() ? peer : undefined, headers.get('x-forwarded-for'));
}

/** What limits count an address as: one IPv6 subscriber holds a whole /64. */
export function networkOf(address = 'unknown'): string {
  if (!ipaddr.IPv6.isValid(address)) return address;
  return ipaddr.IPv6.networkAddressFromCIDR(`${address}/64`).toString();
}
