fn main() -> Result<(), picket_functions::Error> {
    picket_functions::endpoint(picket_services::overview::OVERVIEW)
}
