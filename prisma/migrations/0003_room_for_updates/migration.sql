-- Written by hand: Prisma's schema cannot state storage parameters.
-- Every validation updates a device, and every activation a license. With room left on each page,
-- the new version of a row stays beside the old one, and no index has to be written.
ALTER TABLE devices SET (fillfactor = 85);
ALTER TABLE licenses SET (fillfactor = 90);
