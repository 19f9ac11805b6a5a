-- Written by hand, as the search indexes are. The customer portal asks on every request which
-- licenses an address has. The address comes first, as a sign-in may ask it of all vendors.

CREATE INDEX licenses_by_address_idx ON licenses (lower(customer_email COLLATE "C"), vendor_id)
  WHERE customer_email IS NOT NULL;

CREATE INDEX customers_by_address_idx ON customers (lower(email COLLATE "C"), vendor_id)
  WHERE email IS NOT NULL;
