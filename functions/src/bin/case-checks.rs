fn main() -> Result<(), picket_functions::Error> {
    picket_functions::schedule(picket_services::piracy::CASE_CHECKS)
}
