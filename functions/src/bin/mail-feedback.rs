fn main() -> Result<(), picket_functions::Error> {
    picket_functions::listener(picket_services::operations::MAIL_FEEDBACK)
}
