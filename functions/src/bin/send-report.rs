fn main() -> Result<(), picket_functions::Error> {
    picket_functions::worker(picket_services::phishing::SEND_REPORT)
}
