// Without a file of its own here, Turbopack takes the portal's from the root of the repository.
export {};
