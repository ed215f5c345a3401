fn main() -> Result<(), picket_functions::Error> {
    picket_functions::worker(picket_services::copyright::VALIDATE_REQUEST)
}
