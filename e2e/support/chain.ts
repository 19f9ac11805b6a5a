import { createRequire } from 'node:module';
import solc from 'solc';
import { type Address, createWalletClient, http, publicActions } from 'viem';
import { foundry } from 'viem/chains';
import { freePort, launch } from './program';

/**
 * The reading halves of ERC-721 and ERC-1155 in one contract, whose tokens anybody can move, and
 * an ERC-1271 account for which one key signs.
 */
const SOURCE = `
// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;
contract Passes {
  mapping(uint256 => address) owners;
  mapping(address => uint256) counts;

  function give(address to, uint256 id) external {
    if (owners[id] != address(0)) counts[owners[id]]--;
    owners[id] = to;
    counts[to]++;
  }
  function ownerOf(uint256 id) external view returns (address) {
    require(owners[id] != address(0), "no such token");
    return owners[id];
  }
  function balanceOf(address holder) external view returns (uint256) { return counts[holder]; }
  function balanceOf(address holder, uint256 id) external view returns (uint256) {
    return owners[id] == holder ? 1 : 0;
  }
}
contract SmartAccount {
  address signer;

  constructor(address key) { signer = key; }
  function isValidSignature(bytes32 hash, bytes calldata signed) external view returns (bytes4) {
    address found = ecrecover(hash, uint8(signed[64]), bytes32(signed[:32]), bytes32(signed[32:64]));
    return found == signer ? this.isValidSignature.selector : bytes4(0);
  }
}`;

function compile() {
  const input = {
    language: 'Solidity',
    sources: { 'passes.sol': { content: SOURCE } },
    settings: { evmVersion: 'cancun', outputSelection: { '*': { '*': ['abi', 'evm.bytecode'] } } },
  };
  return JSON.parse(solc.compile(JSON.stringify(input))).contracts['passes.sol'];
}

/** A local anvil chain with a token contract on it. */
export async function startChain() {
  const anvil = createRequire(import.meta.url).resolve('@foundry-rs/anvil/bin.mjs');
  const port = await freePort();
  const program = launch([process.execPath, anvil, '--port', `${port}`], {
    env: { TARGET_TOOL: 'anvil' },
  });
  await program.waitFor(/Listening on/);

  const url = `http://127.0.0.1:${port}`;
  const client = createWalletClient({
    chain: foundry,
    transport: http(url),
    pollingInterval: 50,
  }).extend(publicActions);
  const [account] = (await client.getAddresses()) as [Address];
  const { Passes, SmartAccount } = compile();

  async function deploy({ abi, evm }: typeof Passes, ...args: unknown[]) {
    const bytecode = `0x${evm.bytecode.object}` as const;
    const hash = await client.deployContract({ abi, bytecode, account, args });
    return (await client.waitForTransactionReceipt({ hash })).contractAddress!;
  }
  const contract = await deploy(Passes);
  const smartAccountOf = (signer: Address) => deploy(SmartAccount, signer);

  async function give(to: Address, tokenId: bigint) {
    const { abi } = Passes;
    const call = { abi, address: contract, functionName: 'give', args: [to, tokenId], account };
    await client.waitForTransactionReceipt({ hash: await client.writeContract(call) });
  }

  return { url, chainId: foundry.id, contract, give, smartAccountOf, stop: program.stop };
}
