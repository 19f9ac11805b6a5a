/** Under plain `next start`, does what `licet start` would have done before listening. */
export async function register(): Promise<void> {
  if (process.env.NEXT_RUNTIME === 'nodejs') {
    const { stampPeerAddresses } = await import('@/lib/platform/address');
    const { vault } = await import('@/lib/platform/vault');
    const { applyAdminToken } = await import('@/lib/vendor/vendors/admin-token');
    const { startWorker } = await import('@/lib/platform/worker');
    const { JOBS } = await import('@/lib/app/jobs');
    const { printSetupLink } = await import('@/lib/vendor/accounts/setup-link');
    stampPeerAddresses();
    await vault();
    await applyAdminToken();
    await printSetupLink();
    startWorker(JOBS);
  }
}
