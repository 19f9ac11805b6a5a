export {
  serveApi as DELETE,
  serveApi as GET,
  serveApi as HEAD,
  serveApi as PATCH,
  serveApi as POST,
  serveApi as PUT,
} from '@/app/api/next-adapter';
