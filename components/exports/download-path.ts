export const downloadPathOf = (exportId: string): string =>
  `/dashboard/exports/${exportId}/download`;
