// This is reached through the readers, so nothing here is public.
export {};
