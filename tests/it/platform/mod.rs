mod accounts;
mod http_client;
mod jobs;
mod limits;
mod oidc;
mod sign_in;
