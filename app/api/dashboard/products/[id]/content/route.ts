import { contentUpload } from '@/app/api/dashboard/files';
import { createContent } from '@/lib/operations';

export const POST = contentUpload(createContent);
