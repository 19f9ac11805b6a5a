export { serveApi as GET, serveApi as HEAD, serveApi as OPTIONS } from '@/app/api/next-adapter';
