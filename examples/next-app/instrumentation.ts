// Without a file of its own here, Turbopack takes the server's from the root of the repository.
export {};
