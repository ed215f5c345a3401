//! Replies recorded from the real services, and file names from real takedown notices.

mod clients;
mod registries;
mod titles;
