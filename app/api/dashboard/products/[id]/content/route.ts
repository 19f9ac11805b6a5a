import { contentUpload } from '@/app/api/dashboard/files';
import { createContent } from '@/lib/app/operations';

export const POST = contentUpload(createContent);
