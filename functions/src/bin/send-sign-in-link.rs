fn main() -> Result<(), picket_functions::Error> {
    picket_functions::worker(picket_services::accounts::SEND_SIGN_IN_LINK)
}
