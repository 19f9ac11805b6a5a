export { serveApi as GET, serveApi as OPTIONS } from '@/app/api/next-adapter';
