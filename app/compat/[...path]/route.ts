export { serveApi as GET, serveApi as OPTIONS, serveApi as POST } from '@/app/api/next-adapter';
