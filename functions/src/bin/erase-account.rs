fn main() -> Result<(), picket_functions::Error> {
    picket_functions::worker(picket_services::personal_data::ERASE_ACCOUNT)
}
