//! An account's own data, as a whole: taking it away, and having it deleted. Each area lists where it keeps some.

mod erase;
mod export;
mod shelf;

use picket_domain::accounts::{Account, AccountId};
use utoipa_axum::{router::OpenApiRouter, routes};

pub(crate) use shelf::{Row, Shelf};

use crate::{App, Worker, accounts, billing, certificates, notifications, phishing, piracy, wallets};

pub const ERASE_ACCOUNT: Worker = Worker::of::<erase::EraseAccount>();

pub(crate) fn routes() -> OpenApiRouter<App> {
    OpenApiRouter::new().routes(routes!(export::export_own_data)).routes(routes!(erase::delete_own_account))
}

/// In the order of deletion: first what could still cause a notice to be sent.
fn shelves(Account { id, .. }: &Account) -> Vec<Shelf> {
    let areas: [fn(&AccountId) -> Vec<Shelf>; 7] = [
        piracy::shelves,
        phishing::shelves,
        certificates::shelves,
        notifications::shelves,
        wallets::shelves,
        billing::shelves,
        accounts::shelves,
    ];
    areas.into_iter().flat_map(|shelves| shelves(id)).collect()
}
