export const downloadPathOf = (exportId: string): string => `/api/dashboard/exports/${exportId}`;
