import { expect, test } from 'vitest';
import { isPublicAddress } from './public-address';

test.each([
  ['this host', '0.0.0.0 0.1.2.3 ::'],
  ['loopback', '127.0.0.1 127.255.255.254 ::1'],
  ['private', '10.0.0.0 10.255.255.255 172.16.0.0 172.31.255.255 192.168.0.1 fc00::1 fdff::1'],
  ['shared by a carrier', '100.64.0.0 100.127.255.255'],
  ['link-local or site-local', '169.254.0.1 169.254.255.255 fe80::1 fe80::1%eth0 fec0::1'],
  ['multicast or broadcast', '224.0.0.1 255.255.255.255 ff02::1'],
  ['reserved', '192.0.0.1 192.0.2.1 198.18.0.1 203.0.113.1 240.0.0.1 2001:db8::1 100::1'],
  ['private inside IPv6', '::ffff:127.0.0.1 ::ffff:a00:1 ::7f00:1 64:ff9b::a00:1 64:ff9b:1::1'],
  ['a tunnel to any IPv4 address', '2002:7f00:1:: 2001::1'],
  ['not an address', 'localhost 2130706433 0x7f.1 127.1 010.0.0.1 1.2.3.4/8'],
])('refuses what is %s', (_kind, addresses) => {
  expect(addresses.split(' ').filter(isPublicAddress)).toEqual([]);
});

test.each([
  ['IPv4 beside the private ranges', '9.255.255.255 11.0.0.0 172.15.255.255 172.32.0.0'],
  ['IPv4 beside the others', '100.63.255.255 100.128.0.0 169.253.0.1 169.255.0.1 128.0.0.1'],
  ['IPv6', '2400::1 2a00:1::1'],
  ['public IPv4 inside IPv6', '::ffff:11.0.0.1 64:ff9b::b00:1'],
])('allows %s', (_kind, addresses) => {
  expect(addresses.split(' ').filter((address) => !isPublicAddress(address))).toEqual([]);
});
